// The page can edit a group, but only the host can make the body of a Patch, or read that of a group from its file.
import {
  deepEqual,
  flatten,
  linkOf,
  own,
  placesOf,
  type Graph,
  type GraphNode,
  type NodeTypes,
} from "@ribbonflow/engine";
import { notify } from "./notices";
import { state } from "./store";

/** Whether a change has left a group without the body that it should have. */
export function lacksBodies(before: Graph, after: Graph, types: NodeTypes): boolean {
  return [...placesOf(after)].some(([path, { node }]) => {
    const old = placesOf(before).get(path)?.node;
    const type = types.nodes.get(node.type);
    if (old === node) return false;
    if (!type?.body) return !node.graph && !!linkOf(node) && linkOf(node) !== (old && linkOf(old));
    const options = ({ inputs }: GraphNode): string[] =>
      Object.keys(inputs).filter((name) => own(type.inputs, name)?.optional);
    return (
      !Object.values(node.settings).includes(node.graph?.variant ?? null) ||
      (!!old && !deepEqual(options(old), options(node)))
    );
  });
}

export const linksOf = (document: Graph): string[] =>
  [...placesOf(document).values()].flatMap(({ node }) => linkOf(node) ?? []);

export function mentionLostLinks(before: Graph, after: Graph): void {
  for (const [path, { name, node }] of placesOf(before)) {
    const now = linkOf(node) && placesOf(after).get(path)?.node;
    if (now && !linkOf(now))
      notify("warn", {
        message: `${name} no longer follows ${linkOf(node)}, and is saved within this graph.`,
        hint: "To change the file, save the group as that file again.",
      });
  }
}

/** Another scheme takes the stages of the last one out, and with them whatever the user had set there. */
export function mentionStagesPutAside(before: Graph, after: Graph): void {
  const isTuned = ({ type, settings }: GraphNode): boolean =>
    Object.entries(state.types.nodes.get(type)?.settings ?? {}).some(
      ([name, declared]) => !deepEqual(settings[name], declared.default),
    );
  const schemesOf = (graph: Graph): string[] =>
    Object.values(flatten(graph).nodes).flatMap(({ type }) => (type.startsWith("scheme.") ? type : []));
  const [was, is] = [before, after].map(schemesOf);
  const { nodes } = flatten(before);
  const gone = Object.keys(nodes).filter((name) => !own(flatten(after).nodes, name) && isTuned(nodes[name]));
  if (gone.length > 0 && was.length === is.length && !deepEqual(was, is))
    notify("warn", {
      message: `Put aside ${gone.join(", ")}, which this scheme does not use.`,
      hint: "Going back to the other scheme restores what you had set there.",
    });
}
