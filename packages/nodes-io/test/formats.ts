import { defaultSettings } from "@ribbonflow/engine";
import { Registry } from "@ribbonflow/registry";
import { plugins } from "../src";

export const registry = new Registry(plugins);

/** A promise, if the file's reader gives one. */
export function read(path, content, settings = {}) {
  const file = { path, bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
  const warnings = [];
  const value = registry.readerFor(file).read(file, { settings, warn: (message) => warnings.push(message) });
  const withWarnings = (contents) => ({ ...contents, warnings });
  return value instanceof Promise ? value.then(withWarnings) : withWarnings(value);
}

/** The message and the hint with which a file is refused. */
export function refusal(path, content) {
  try {
    read(path, content);
  } catch (error) {
    return `${error.name}: ${error.message} | ${error.hint}`;
  }
  return "accepted";
}

export function write(path, surface, settings = {}) {
  const writer = registry.writerFor(path);
  const warnings = [];
  const bytes = writer.write({
    inputs: { surface },
    settings: { ...defaultSettings(registry.nodes.get(`write.${writer.id}`)), ...settings },
    warn: (message) => warnings.push(message),
  });
  return { bytes: Buffer.from(bytes), warnings };
}
