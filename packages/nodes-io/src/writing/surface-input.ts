import { surfaceType } from "@ribbonflow/registry";

export const SURFACE_INPUT = { surface: { type: surfaceType, help: "What to write." } } as const;
