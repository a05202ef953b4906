import type { Assignments } from "@ribbonflow/registry";

/** What a tool asks of the graph where that may take new nodes, which only the host can wire. */
export type DesignStep = { readonly kind: "set"; readonly set: Assignments };
