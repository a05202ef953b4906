import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";

/** What one start of the app asks for. Its paths are absolute, since a second start hands them to the first. */
export interface Launch {
  readonly file?: string;
  readonly plugins: readonly string[];
  readonly port: number;
}

/** `argv` names the script after Electron itself, unless the app is packaged. */
export function parseLaunch(argv: readonly string[], namesScript: boolean, folder: string): Launch {
  // Not strict, since Chromium adds switches of its own.
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { plugin: { type: "string", multiple: true }, port: { type: "string" } },
    strict: false,
  });
  const file = positionals[namesScript ? 1 : 0];
  const plugins = ((values.plugin ?? []) as string[]).map((name) =>
    // Any other is the name of a package.
    existsSync(resolve(folder, name)) ? resolve(folder, name) : name,
  );
  return { file: file && resolve(folder, file), plugins, port: Number(values.port ?? 0) };
}
