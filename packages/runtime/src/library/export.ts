import { GraphError, suggest } from "@ribbonflow/engine";
import { formatsOf } from "@ribbonflow/registry";
import { memberPath } from "../family";
import { evaluateJob } from "../files/job";
import { withOutputs } from "../graphs/outputs";
import { withSettings } from "../graphs/settings";
import { progressWatcher } from "./progress";
import type { Session } from "./session";
import type { ExportOptions } from "./types";

/** It runs in an evaluator of its own, so that later changes neither wait for it nor stop it. */
export async function exported(
  { registry, job, evaluator, settled: { document, files, exportWarnings } }: Session,
  format: string,
  { set, member, signal, onProgress }: ExportOptions,
): Promise<Uint8Array> {
  const path = `surface.${format}`;
  if (formatsOf(path, registry.writers.values()).length === 0) {
    const known = [...registry.writers.values()].flatMap(({ extensions }) =>
      extensions.map((one) => one.slice(1)),
    );
    throw new GraphError(`there is no format "${format}"`, suggest(String(format), known));
  }
  const written = withSettings(registry, withOutputs(registry, document, [path]), set ?? {});
  const { files: made, warnings } = await evaluateJob(
    registry,
    { ...job, document: written },
    {
      host: files.hostIn("."),
      basis: evaluator,
      signal,
      onState: onProgress ? progressWatcher(onProgress) : undefined,
    },
  );
  exportWarnings.push(...warnings);
  const names = [
    ...(member ? [] : [path]),
    ...(member === undefined ? [] : [memberPath(path, member, Infinity)]),
  ];
  const file = made.find((one) => names.includes(one.path));
  if (file) return file.bytes;
  throw new GraphError(
    member === undefined
      ? `the graph makes a family of ${made.length} surfaces`
      : `there is no member ${member}`,
    'Choose one with the option "member", from 0.',
  );
}
