#!/usr/bin/env node
// Starts the bundle of `main.ts` from its code cache. V8 ignores a cache made by another version of Node.
import type * as command from "./main";

// Importing these would load all that they can export, streams and all.
const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

const [source, cache] = ["command.js", "command.cache"].map((name) => new URL(name, import.meta.url));
const script = new Script(fs.readFileSync(source, "latin1"), {
  filename: source.href,
  cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
});

const module = { exports: {} as typeof command };
const lentImport = (name: string): Promise<unknown> => import(name);
script.runInThisContext()(module, createRequire(import.meta.url), lentImport, import.meta.url);
process.exitCode = await module.exports.main(process.argv.slice(2));

if (process.env.RIBBONFLOW_WRITE_CODE_CACHE) fs.writeFileSync(cache, script.createCachedData());
