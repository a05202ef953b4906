import {
  evaluationOrder,
  filtered,
  flatten,
  GraphError,
  type Displacements,
  type Json,
} from "@ribbonflow/engine";
import { FAIR_SCHEME, PATCH_TYPE } from "@ribbonflow/registry";
import { withReport } from "@ribbonflow/runtime";
import { mainBlend, NODES, type DesignStep } from "../../viewport/design-step";
import { renumberSides } from "./continuity";
import type { Workbench } from "./workbench";

type Step<Kind> = DesignStep & { kind: Kind };

/** These leave the keys of all control points as they are. */
const ADDITIONS = ["loop", "line", "pin", "hole"];
const RIBBON_KEY = /^\d+\/\d+\/\d+\/\d+$/;

export function addLoop(graph: Workbench, { points, smooth }: Step<"loop">): void {
  const drawing = graph.freeId("drawing");
  // The stages of a further patch take its prefix.
  const prefix = graph.freeId("patch") === "patch" ? "" : `${drawing}-`;
  graph.put({ id: drawing, type: NODES.drawing, settings: { steps: [{ do: "loop", points, smooth }] } });
  graph.put({ id: graph.freeId(`${prefix}fence`), type: "ribbonflow.fence" });
  graph.put({ id: graph.freeId(`${prefix}ribbons`), type: NODES.ribbons });
  const patch = graph.freeId(`${prefix}patch`);
  graph.put({ id: patch, type: PATCH_TYPE }, { outlines: undefined });
  graph.store(patch, "scheme", FAIR_SCHEME);
  graph.document = withReport(graph.registry, graph.document);
}

/** The Drawing that holds a surface's pins and guides. The surface gains what it needs to follow them. */
function guideDrawing(graph: Workbench, surface: string): string {
  const main = mainBlend(
    graph.chainTo(surface).filter((name) => graph.node(name).type.startsWith("scheme.")),
  );
  if (main && !graph.registry.schemeOfNode(graph.node(main).type)?.accepts.guides)
    graph.assign({ [`${main}.type`]: FAIR_SCHEME });
  const before = graph.document;
  if (!graph.lastOfType(NODES.guides, surface) && graph.freeId("guides") === "guides")
    graph.assign({ "guides.points": [] });
  if (!graph.lastOfType(NODES.guides, surface)) {
    // The usual nodes steer another of the graph's surfaces.
    graph.document = before;
    const steered = graph.lastOfType(NODES.surface, surface);
    if (!steered) throw new GraphError("this surface has no patch that could follow a pin");
    graph.feeder(steered, "guides", "guides", NODES.guides);
  }
  return graph.feeder(graph.lastOfType(NODES.guides, surface)!, "curves", "pins", NODES.drawing);
}

/** The node Ribbons, and the later ones that move the same points. */
function moversOf(graph: Workbench, ribbons: string): string[] {
  const isLater = (name: string): boolean =>
    graph.node(name).type === NODES.edits && graph.lastOfType(NODES.ribbons, name) === ribbons;
  return [ribbons, ...evaluationOrder(flatten(graph.document)).filter(isLater)];
}

/** Takes moves out of a node, and gives the step that makes them. */
function takeMoves(graph: Workbench, node: string, isTaken: (key: string) => boolean): Json[] {
  const all = graph.node(node).settings.displacements as Displacements;
  const moves = filtered(all, isTaken);
  if (Object.keys(moves).length === 0) return [];
  graph.store(
    node,
    "displacements",
    filtered(all, (key) => !isTaken(key)),
  );
  return [{ do: "move", moves }];
}

export function draw(graph: Workbench, { sheet: { on, node }, step, losesSides }: Step<"draw">): void {
  const drawing =
    on === "curves"
      ? node
      : on === "guides"
        ? guideDrawing(graph, node)
        : graph.feeder(node, "ribbons", "drawing", NODES.ribbonDrawing);
  // The other steps number the points anew, so the moves so far have to come before them.
  const moves = ADDITIONS.includes(step.do)
    ? []
    : on === "ribbons"
      ? moversOf(graph, node).flatMap((mover) => takeMoves(graph, mover, (key) => RIBBON_KEY.test(key)))
      : takeMoves(graph, drawing, () => true);
  graph.store(drawing, "steps", [...(graph.node(drawing).settings.steps as Json[]), ...moves, step]);
  const isOfGuides = graph
    .readersOf(`${drawing}.curves`)
    .some((one) => graph.node(one.node).type === NODES.guides);
  if (!isOfGuides && (step.do === "split" || losesSides))
    renumberSides(graph, drawing, step.curve as number | undefined);
}
