import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { GraphError, problemOf } from "@ribbonflow/engine";
import type { Jiti } from "jiti";
import { isScript, pluginSources } from "./plugin-sources";

/** Node does not tell where a module's syntax is wrong, so the TypeScript compiler reads it again. */
function syntaxFaultIn(filename: string, jiti: Jiti): string[] {
  const source = readFileSync(filename, "utf8");
  const compiled = jiti.transform({ source, filename, async: true, ts: /ts$/i.test(filename) });
  const [, json] = /^exports\.__JITI_ERROR__ = (.*)/.exec(compiled) ?? [];
  if (!json) return [];
  const { message, line, column } = JSON.parse(json);
  return [`a syntax error at ${filename}:${line}:${column + 1}: ${message.trim()}`];
}

/** The innermost line of the plugin's own in a stack trace. */
function placeIn(stack: string, scripts: readonly string[]): string | undefined {
  for (const frame of stack.split("\n")) {
    const script = scripts.find((path) => frame.includes(path) || frame.includes(pathToFileURL(path).href));
    const [, line] = /:(\d+)(:\d+)?\)?$/.exec(frame) ?? [];
    if (script && line) return `${script}:${line}`;
  }
  return undefined;
}

const importHint = (message: string): string | undefined =>
  /'ribbonflow(\/plugin)?'|\b(require|module) is not defined/.test(message)
    ? 'A plugin is an ES module, as a .mjs or .ts file is, and imports from "ribbonflow/plugin". The manual lists what is there.'
    : undefined;

/** Why a plugin's file could not be imported, with the file and the line at fault where they can be found. */
export function placeFault(error: unknown, file: string, jiti: Jiti): GraphError {
  const { message, hint = importHint(message) } = problemOf(error);
  const scripts = pluginSources(file).filter(isScript);
  const isOfSyntax = error instanceof SyntaxError || message.startsWith("ParseError");
  const [fault] = isOfSyntax ? scripts.flatMap((script) => syntaxFaultIn(script, jiti)) : [];
  const place = placeIn(String(Object(error).stack), scripts);
  return new GraphError(fault ?? (place ? message.replace(/$/m, () => ` (at ${place})`) : message), hint);
}
