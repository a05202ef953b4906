import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

test("each row of docs/faults.md names a test that exists", () => {
  const rows = readFileSync("docs/faults.md", "utf8").match(/^\| (?!Fault |-).*/gm)!;
  const unbacked = rows.filter((row) => {
    const [, title, path] = /\[([^\]]+)\]\(([^)]+\.test\.ts)\) *\|$/.exec(row) ?? [];
    return !path || !readFileSync(join("docs", path), "utf8").includes(title);
  });
  expect(unbacked).toEqual([]);
});
