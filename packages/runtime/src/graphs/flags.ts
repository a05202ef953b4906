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
        `It needs a CAD part, or the scheme ${schemes.join(" or ")}.`,
      )
    : new GraphError(`--${setting} does not apply to this input`, "It needs a CAD part.");
}
