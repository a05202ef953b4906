import { format } from "prettier";
import ts from "typescript";
import { expect, test } from "vitest";

const ENTRIES = {
  ribbonflow: "packages/runtime/src/library.entry.ts",
  "ribbonflow/browser": "packages/runtime/src/browser.entry.ts",
  "ribbonflow/plugin": "packages/registry/src/plugin.entry.ts",
};

const { options } = ts.convertCompilerOptionsFromJson(
  ts.readConfigFile("tsconfig.base.json", ts.sys.readFile).config.compilerOptions,
  ".",
);
const program = ts.createProgram(Object.values(ENTRIES), options);
const checker = program.getTypeChecker();

const resolved = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = (path: string) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))).map(resolved);
const helpOf = (symbol: ts.Symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const isFunction = ({ flags }: ts.Symbol) => Boolean(flags & ts.SymbolFlags.Function);

/** As a declaration file has it, without the comment above. */
function declarationOf({ declarations: [node], name }: ts.Symbol) {
  const { outputText } = ts.transpileDeclaration(node.getText(), {
    compilerOptions: { stripInternal: true },
    fileName: `${name}.ts`,
  });
  return outputText.replace(/^export \{\};$/m, "").replace(/^(export )?(declare )?/, "");
}

/** The library's own types that a declaration names, although the entry does not export them. */
function partsOf(symbol: ts.Symbol) {
  const parts: ts.Symbol[] = [];
  const visit = (node: ts.Node) => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const part = name && resolved(checker.getSymbolAtLocation(name));
    const isOurs = part && part.declarations[0].getSourceFile().fileName.includes("packages/runtime/");
    if (isOurs && !(part.flags & ts.SymbolFlags.TypeParameter)) parts.push(part);
    if (!ts.isBlock(node)) node.forEachChild(visit);
  };
  visit(symbol.declarations[0]);
  return parts;
}

// `docs.test.ts` runs the blocks of `js`.
const section = (symbol: ts.Symbol) => [
  `### ${symbol.name}`,
  helpOf(symbol),
  `\`\`\`ts\n${declarationOf(symbol).trim()}\n\`\`\``,
  ...symbol
    .getJsDocTags()
    .filter(({ name }) => name === "example")
    .map(({ text }) => `\`\`\`js\n${ts.displayPartsToString(text)}\n\`\`\``),
];

function pluginRow(symbol: ts.Symbol) {
  const isForeign = symbol.declarations[0].getSourceFile().fileName.includes("node_modules");
  const isValue = symbol.flags & ts.SymbolFlags.Value && !(symbol.flags & ts.SymbolFlags.Class);
  const type = isValue && !isForeign ? checker.typeToString(checker.getTypeOfSymbol(symbol)) : "";
  const cells = [
    `\`${symbol.name}\``,
    type && type.length < 130 ? `\`${type}\`` : "",
    isForeign ? "From inversify." : helpOf(symbol),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replace(/\s+/g, " ")).join(" | ")} |`;
}

test("the API reference is that of the declarations; `npm run snapshots` rewrites it", async () => {
  const [library, browser, plugin] = Object.values(ENTRIES).map(exportsOf);
  const shown = new Set([...library.filter(isFunction), ...library]);
  for (const symbol of shown) partsOf(symbol).forEach((part) => shown.add(part));
  const own = new Set(browser.filter((symbol) => !shown.has(symbol)));
  for (const symbol of own) partsOf(symbol).forEach((part) => shown.has(part) || own.add(part));
  const parts = [
    "# API reference",
    "Generated from the declarations. [The library](library.md) is the guide.",
    "## ribbonflow",
    ...[...shown].filter((symbol) => library.includes(symbol)).flatMap(section),
    "## Types that are not exported",
    ...[...shown].filter((symbol) => !library.includes(symbol)).flatMap(section),
    "## ribbonflow/browser",
    "It has all the exports above. These differ:",
    ...[...own].flatMap(section),
    "## ribbonflow/plugin",
    "[Writing a scheme](writing-a-scheme.md) shows these in use.",
    ["| Export | Type | Use |", "| --- | --- | --- |", ...plugin.map(pluginRow)].join("\n"),
  ];
  expect(browser.map(({ name }) => name).sort()).toEqual(library.map(({ name }) => name).sort());
  const page = await format(parts.filter(Boolean).join("\n\n"), { parser: "markdown", printWidth: 110 });
  await expect(page).toMatchFileSnapshot("../docs/api.md");
});
