import {
  boundaryOf,
  defineNode,
  feedsOf,
  filtered,
  GraphError,
  own,
  placeOf,
  setting,
  ungrouped,
  withNodeAt,
  type Graph,
  type GraphDocument,
  type Path,
} from "@ribbonflow/engine";
import {
  DEFAULT_SCHEME,
  PATCH_TYPE,
  REGISTRY,
  surfaceType,
  type Registry,
  type Scheme,
  type Stage,
} from "@ribbonflow/registry";
import { bodyFor, PATCH_INPUTS, restoredBody, type Cast } from "./body";
import { rolesIn } from "./roles";
import { stagesOf } from "./stages";
import { followed, presetsFor, withFurtherInputs, type Followed } from "./surroundings";

/** A body that is put aside also remembers how the nodes before the Patch were set for it. */
type Spare = Graph & { readonly around?: Followed };

/** `gb-patch` has the stages `gb-domain`, `gb-mesh` and so on. */
export const prefixOf = (id: string): string => /^(.*-)(?:patch|blend)\d*$/.exec(id)?.[1] ?? "";

function withoutGroups(body: Graph): Graph {
  const group = Object.keys(body.nodes).find((id) => body.nodes[id].graph);
  return group ? withoutGroups(ungrouped(body, group)) : body;
}

function castOf(given: Graph, stages: readonly Stage[], registry: Registry): Cast {
  const body = withoutGroups(given);
  const blend = Object.keys(body.nodes).find((id) => body.nodes[id].type.startsWith("scheme."));
  // Without a scheme's node there is nothing to go by but the ids.
  const byId = stages.flatMap(({ id }): [string, string][] => (own(body.nodes, id) ? [[id, id]] : []));
  return { body, stages, roles: blend ? rolesIn(body, blend, stages, registry) : new Map(byId) };
}

/**
 * The document in which a Patch has the body of its scheme, with the optional stage that is `wanted`.
 * The body of the scheme before is put aside, so that going back restores the surface.
 */
export function fitted(
  document: GraphDocument,
  path: Path,
  registry: Registry,
  wanted?: string,
): GraphDocument {
  const { settings, graph: present = { nodes: {} }, spares = {} } = placeOf(document, path)!.node;
  const hasOutlines = "outlines" in feedsOf(document, path);
  const isWiredAlike = (body: Graph): boolean => hasOutlines === boundaryOf(body).inputs.outlines?.length > 0;
  const isSameScheme = present.variant === settings.scheme;
  if (isSameScheme && isWiredAlike(present) && !wanted) return document;

  const [from, to] = [registry.schemes.get(present.variant!), registry.scheme(String(settings.scheme))];
  const stagesFor = (scheme?: Scheme): Stage[] =>
    scheme ? stagesOf(scheme, presetsFor(document, path, scheme, registry)) : [];
  const made = (last: Graph, scheme?: Scheme): Graph => {
    const plan = { stages: stagesFor(to), prefix: prefixOf(path.at(-1)!), hasOutlines, wanted };
    return { variant: to.id, ...bodyFor(plan, castOf(last, stagesFor(scheme), registry), registry) };
  };
  if (isSameScheme || !present.variant)
    return withFurtherInputs(
      withNodeAt(document, path, (node) => ({ ...node, graph: made(present, from) })),
      path,
      registry,
    );

  const { around = {}, ...spare }: Partial<Spare> = own(spares, to.id) ?? {};
  const restored = spare.nodes && restoredBody(spare as Graph, present);
  const graph = !restored ? made(present, from) : isWiredAlike(restored) ? restored : made(restored, to);
  const [tuned, held] = followed(document, path, [from, to], around, registry);
  const aside: Spare = { ...present, around: held };
  const changed = withNodeAt(tuned, path, (node) => ({
    ...node,
    graph,
    spares: { ...filtered(spares, (id) => id !== to.id), [present.variant!]: aside },
  }));
  return restored ? changed : withFurtherInputs(changed, path, registry);
}

export const patchNode = defineNode({
  type: PATCH_TYPE,
  label: "Patch",
  category: "Groups",
  help: "The stages from ribbons to a surface, as a group. Each scheme has its own, and keeps what was set in them.",
  inputs: PATCH_INPUTS,
  outputs: { surface: { type: surfaceType, help: "The patch as a triangle mesh." } },
  settings: {
    scheme: {
      ...setting.text({ default: DEFAULT_SCHEME, help: "The id of the scheme, which picks the stages." }),
      family: "scheme",
    },
  },
  body: { fit: (document, path, catalog) => fitted(document, path, catalog.use(REGISTRY)) },
  // Only a Patch without a body gets this far.
  compute() {
    throw new GraphError("it has no stages yet", "Choose its scheme again.");
  },
});
