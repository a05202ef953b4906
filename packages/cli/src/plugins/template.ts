/** What `plugin new` writes for one kind of part. The id is a valid one, and so needs no quoting. */
export interface Template {
  /** The name of the file with the plugin, and its text. */
  readonly entry: readonly [name: string, text: string];
  /** The text of its test. */
  readonly test: string;
  /** What the README says it is, the commands to try, and what follows them. */
  readonly summary: string;
  readonly commands: readonly string[];
  readonly details: string;
  readonly samples?: Readonly<Record<string, string>>;
}

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

const readme = (id: string, { summary, commands, details }: Template): string => `# ${id}

${summary} It needs no install or build. From this folder:

${[...commands, "ribbonflow plugin check .", "npm test"].map((command) => `    ${command}`).join("\n")}

\`ribbonflow --help\` tells where the sample inputs are.

${details}

The test, and the types in your editor, need Ribbonflow in \`node_modules\`, here or in a folder above.
Where it was not, \`plugin new\` has linked it.
`;

/** The files of a new plugin, by name. */
export function pluginFiles(id: string, template: Template): Record<string, string> {
  const [entry, source] = template.entry;
  const samples = Object.entries(template.samples ?? {}).map(([name, text]) => [`samples/${name}`, text]);
  return {
    [entry]: source,
    "index.test.js": template.test,
    ...Object.fromEntries(samples),
    "README.md": readme(id, template),
    ".gitignore": "node_modules\n",
    "package.json": json({
      name: id.toLowerCase(),
      version: "0.1.0",
      type: "module",
      exports: `./${entry}`,
      scripts: { test: "node --test" },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2023",
        module: "preserve",
        strict: true,
        ...(entry.endsWith(".ts") ? { experimentalDecorators: true } : { checkJs: true }),
        noEmit: true,
      },
      // The test would need Node's own types.
      exclude: ["node_modules", "**/*.test.js"],
    }),
  };
}

/** The head of a test, with any further imports of Node's. */
export const testHead = (...imports: string[]): string => `import assert from "node:assert/strict";
${imports.map((line) => `${line}\n`).join("")}import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { fill } from "ribbonflow";

const plugins = [import.meta.dirname];
`;

export const EXAMPLE = `const example = fileURLToPath(import.meta.resolve("ribbonflow/examples/five-sided.ribbons.json"));
`;
