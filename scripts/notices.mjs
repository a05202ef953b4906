// Writes the licence of every package that our own packages depend on at run time, directly or not.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

const folders = new Set(readdirSync("packages").map((name) => resolve("packages", name)));
for (const folder of folders)
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    const places = createRequire(join(folder, "_")).resolve.paths("_");
    const installed = places.map((place) => join(place, name)).find(existsSync);
    if (installed) folders.add(realpathSync(installed));
  }

function noticeOf(folder) {
  const { name, version, license = "see below", author } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  const credit = author ? [`By ${author.name ?? author}`] : [];
  return [
    version ? `${name} ${version} (${license})` : `In ${name}:`,
    ...(texts.length > 0 ? texts : credit),
  ].join("\n\n");
}

// One of our own packages has a NOTICE when it holds something of others' that no manifest tells of.
const notices = [...folders]
  .filter((folder) => !manifestOf(folder).private || existsSync(join(folder, "NOTICE")))
  .map(noticeOf);
const parts = ["Ribbonflow's bundle contains code from these packages.", ...notices.sort()];
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${parts.join(`\n\n${"-".repeat(78)}\n\n`)}\n`);
