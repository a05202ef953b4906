import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder, startProcess } from "../test-support/command";

const pages = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];

const anchorsOf = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");
  // Blocks of `sh` and `js` run, and one with a title is a file. What cannot run here is fenced as `console`.
  const blocks = [...text.matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm)]
    .map(([, language, title, code]) => ({ language, title, code }))
    .filter(({ language, title }) => title || language === "sh" || language === "js");

  test("links to what exists", () => {
    const links = [...text.replace(/```[^]*?```/g, "").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (blocks.length > 0)
    test("has code that runs", { timeout: 900_000 }, async () => {
      const folder = scratchFolder();
      cpSync("examples", folder.path("examples"), { recursive: true });
      mkdirSync(folder.path("node_modules/.bin"), { recursive: true });
      symlinkSync(resolve("."), folder.path("node_modules/ribbonflow"));
      symlinkSync(resolve("dist/cli.js"), folder.path("node_modules/.bin/ribbonflow"));
      const env = {
        ...process.env,
        PATH: folder.path("node_modules/.bin") + delimiter + process.env.PATH,
        RIBBONFLOW_CONFIG: folder.path("config.json"),
      };
      for (const { language, title, code } of blocks) {
        if (title) {
          folder.write(title, code);
          continue;
        }
        const [program, ...flags] =
          language === "sh" ? ["bash", "-euo", "pipefail", "-c"] : ["node", "--input-type=module", "-e"];
        const { status, stderr } = await startProcess(program, [...flags, code], { cwd: folder.root, env })
          .ended;
        expect(status, `${code}\n${stderr}`).toBe(0);
      }
    });
});
