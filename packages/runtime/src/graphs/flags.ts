// A flag such as --loops is short for the setting of its name, on whichever node has that. It travels among the
// other assignments until there is a graph to look in.
import { evaluationOrder, flatten, GraphError, type GraphDocument } from "@ribbonflow/engine";
import { FLAG, guideFileId, type Assignments, type Registry } from "@ribbonflow/registry";

/** Those of these flags that have a value. */
export const flagAssignments = (flags: Readonly<Record<string, unknown>>): Assignments =>
  Object.fromEntries(
    Object.entries(flags).flatMap(([name, value]) =>
      value === undefined ? [] : [[`${FLAG}.${name}`, value]],
    ),
  );

export const INPUT_TYPE = "input.type";

/** `--as` is short for the type of the node `input`. */
export const kindAssignments = (kind?: string): Assignments => (kind ? { [INPUT_TYPE]: kind } : {});

/** `--guide` is short for the path of the nodes `guide`, `guide2` and so on. */
export const guideAssignments = (paths: readonly string[] = []): Assignments =>
  Object.fromEntries(paths.map((path, index) => [`${guideFileId(index)}.path`, path]));

/** The first node on each branch that has the setting. Those after it follow what it asks for. */
export function flaggedNodes(registry: Registry, document: GraphDocument, setting: string): string[] {
  const flat = flatten(document);
  const has = (node: string): boolean =>
    Object.hasOwn(registry.nodes.get(flat.nodes[node].type)?.settings ?? {}, setting);
  return evaluationOrder(flat).filter(
    (node) => has(node) && evaluationOrder(flat, [node]).filter(has).length === 1,
  );
}

/** For a flag that no node of a graph takes. */
export function unheededFlag(registry: Registry, setting: string): GraphError {
  const owners = [...registry.nodes.values()].filter(({ settings }) => Object.hasOwn(settings, setting));
  const schemes = owners.flatMap(({ type }) => registry.schemeOfNode(type)?.id ?? []);
  return schemes.length > 0
    ? new GraphError(
        `--${setting} does not apply to this input with this scheme`,
        `It needs a CAD part, a mesh, or the scheme ${schemes.join(" or ")}.`,
      )
    : new GraphError(
        `--${setting} does not apply to this input`,
        setting === "loops"
          ? "It needs a CAD part, curves, or a mesh: --as mesh reads an OBJ file as one."
          : "It needs a CAD part.",
      );
}
