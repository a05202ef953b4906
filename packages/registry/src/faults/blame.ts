// A slip in a plugin's code would otherwise read as a fault of the user's file.
import { GraphError, mapped, type NodeType, type Ports, type Problem } from "@ribbonflow/engine";
import type { Reader } from "../formats";
import { isRecord, shown } from "./declaration";
import { faultInValue } from "./values";

export const BLAME = "This is a fault in the plugin";

export const isBlamed = ({ hint }: Problem): boolean => !!hint?.startsWith(BLAME);

const framesOf = ({ stack = "" }: Error): string[] =>
  [...stack.matchAll(/^\s+at (?:.*?\()?(?:async )?(?:file:\/\/)?(.+?)(?:\?[^:]*)?(:\d+):\d+\)?$/gm)].map(
    ([, file, line]) => file + line,
  );

/** The innermost line that is neither Node's nor Ribbonflow's. */
function placeOf(error: Error): string {
  const own = framesOf(new Error())[0]?.replace(/[^/\\]*$/, "");
  const frame = framesOf(error).find((one) => !one.startsWith("node:") && !(own && one.startsWith(own)));
  return frame ? ` (at ${frame})` : "";
}

/** Errors that are thrown on purpose pass as they are. */
function blamed(error: unknown, what: string, plugin: string): unknown {
  const isSlip = error instanceof TypeError || error instanceof ReferenceError;
  return isSlip
    ? new GraphError(`${what} failed: ${error.message}${placeOf(error)}`, `${BLAME} "${plugin}".`)
    : error;
}

function guarded<A extends unknown[], R>(
  what: string,
  plugin: string,
  run: (...args: A) => R,
): (...args: A) => R {
  const blame = (error: unknown): never => {
    throw blamed(error, what, plugin);
  };
  return (...args) => {
    try {
      const result = run(...args);
      return result instanceof Promise ? (result.catch(blame) as R) : result;
    } catch (error) {
      return blame(error);
    }
  };
}

function checkValue(fault: string | undefined, what: string, plugin: string): void {
  if (fault) throw new GraphError(`${what} returned a wrong value: ${fault}`, `${BLAME} "${plugin}".`);
}

const withHelp = <T extends { help: string }>(table?: Readonly<Record<string, T>>): Record<string, T> =>
  mapped(table ?? {}, (entry) => (entry.help ? entry : { ...entry, help: "" }));

/** With all that plain JavaScript may have left out, and with its slips laid at its plugin's door. */
export const guardedNode = (node: NodeType, plugin: string): NodeType => ({
  ...node,
  version: node.version ?? 1,
  label: node.label ?? node.type,
  category: node.category ?? plugin,
  help: node.help ?? "",
  inputs: withHelp<Ports[string]>(node.inputs),
  outputs: withHelp(node.outputs),
  settings: withHelp(node.settings),
  migrations: mapped(node.migrations ?? {}, (step, from) => {
    const what = `the migration of ${node.type} from version ${from}`;
    return guarded(what, plugin, (stored) => {
      const settings = step(stored);
      if (isRecord(settings) && !(settings instanceof Promise)) return settings;
      throw new GraphError(`${what} returned ${shown(settings)}, not the settings`, `${BLAME} "${plugin}".`);
    });
  }),
  compute: guarded(node.type, plugin, async (context) => {
    const outputs = await node.compute(context);
    for (const [name, { type, list }] of Object.entries(node.outputs)) {
      if (outputs?.[name] === undefined)
        throw new GraphError(
          `${node.type} did not return its output "${name}"`,
          `${BLAME} "${plugin}": compute must return { ${Object.keys(node.outputs).join(", ")} }.`,
        );
      checkValue(faultInValue(type.id, outputs[name], name, list), node.type, plugin);
    }
    return outputs;
  }),
});

/** `typeOf` gives the id of the port type of a kind of input. */
export function guardedReader(reader: Reader, plugin: string, typeOf: (kind: string) => string): Reader {
  const what = `the reader ${reader.id}`;
  return {
    ...reader,
    help: reader.help ?? "",
    recognizes: reader.recognizes && guarded(what, plugin, (file) => reader.recognizes!(file)),
    read: guarded(what, plugin, async (file, task) => {
      const content = await reader.read(file, task);
      if (content === undefined) throw new GraphError(`${what} returned nothing`, `${BLAME} "${plugin}".`);
      checkValue(faultInValue(typeOf(reader.content), content, "content"), what, plugin);
      return content;
    }),
  };
}
