// The members of the interface `NodeTypes`, from the declarations that the built command lists.
import { execFileSync } from "node:child_process";

const POINT = "readonly [number, number, number]";

const KINDS = {
  number: 'number | Wire<"number"> | null',
  integer: 'number | Wire<"number"> | null',
  vector: `${POINT} | Wire<"vector"> | null`,
  boolean: "boolean",
  text: "string",
  inputFile: "string",
  outputFile: "string",
  displacements: `Readonly<Record<string, { readonly by: ${POINT}; readonly range?: number }>>`,
};

const quoted = (text) => JSON.stringify(text);
const comment = (help) => `/** ${help.replaceAll("*/", "* /")} */`;
const wireOf = ({ type }) => `Wire<${quoted(type)}>`;
const valueOf = ({ kind, options }) =>
  kind === "choice" ? options.map(quoted).join(" | ") : (KINDS[kind] ?? "unknown");

function entryOf({ type, help, inputs, outputs, settings }) {
  const takes = Object.entries({ ...inputs, ...settings }).map(([name, { help }]) => {
    const forms = [
      inputs[name] && `${wireOf(inputs[name])} | null`,
      settings[name] && valueOf(settings[name]),
    ];
    return `${comment(help)} readonly ${quoted(name)}?: ${forms.filter(Boolean).join(" | ")};`;
  });
  const gives = Object.entries(outputs).map(
    ([name, port]) => `${comment(port.help)} readonly ${quoted(name)}: ${wireOf(port)};`,
  );
  const block = (name, lines) => `    ${name}: {\n${lines.map((line) => `      ${line}\n`).join("")}    };\n`;
  return `  ${comment(help)}\n  ${quoted(type)}: {\n${block("takes", takes)}${block("gives", gives)}  };\n`;
}

export function nodeTypeMembers() {
  const env = { ...process.env, RIBBONFLOW_CONFIG: "dist/none.json" };
  const listing = execFileSync(process.execPath, ["dist/cli.js", "nodes", "--json"], {
    env,
    maxBuffer: 2 ** 26,
  });
  return JSON.parse(listing).map(entryOf).join("");
}
