import type { GraphDocument } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";
import { withSettings } from "@ribbonflow/runtime";
import type { DesignStep } from "../../viewport/design-step";

/** The graph after a step of one of the viewport's tools. */
export function designed(registry: Registry, document: GraphDocument, step: DesignStep): GraphDocument {
  return withSettings(registry, document, step.set);
}
