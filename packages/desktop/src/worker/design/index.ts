import type { GraphDocument } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import type { DesignStep } from "../../viewport/design-step";
import { setContinuity } from "./continuity";
import { addLoop, draw } from "./drawings";
import { setMirror } from "./mirror";
import { Workbench } from "./workbench";

/** The graph after a step of one of the viewport's tools. */
export function designed(registry: Registry, document: GraphDocument, step: DesignStep): GraphDocument {
  const graph = new Workbench(registry, document);
  if (step.kind === "set") graph.assign(step.set);
  else if (step.kind === "loop") addLoop(graph, step);
  else if (step.kind === "draw") draw(graph, step);
  else if (step.kind === "mirror") setMirror(graph, step);
  else for (const edge of step.edges) setContinuity(graph, edge, step.level);
  return graph.document;
}
