import { setting, type CatalogEntry, type NodeTypes, type Setting } from "@ribbonflow/engine";

/** A node's declaration without its functions, as JSON carries it. */
export type NodeDeclaration = Omit<CatalogEntry, "compute" | "migrations">;

export const declarationsOf = ({ nodes }: NodeTypes): NodeDeclaration[] =>
  JSON.parse(JSON.stringify([...nodes.values()]));

/** Only a `data` setting's own code can judge its value, so that is left to the node's run. */
function withChecks(declared: Setting): Setting {
  if (declared.kind === "data") return { ...declared, parse: (value) => value };
  const { parse } = setting[declared.kind]({ ...declared, extensions: declared.options } as never);
  return { ...declared, parse };
}

/** A catalog that can check edits and wires, though it cannot run a node. */
export const typesFrom = (declarations: readonly NodeDeclaration[]): NodeTypes => ({
  nodes: new Map(
    declarations.map((node) => {
      const settings = Object.entries(node.settings).map(([name, declared]) => [name, withChecks(declared)]);
      return [node.type, { ...node, settings: Object.fromEntries(settings) } as CatalogEntry];
    }),
  ),
});
