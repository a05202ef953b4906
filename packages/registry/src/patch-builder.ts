import { token } from "@ribbonflow/engine";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { Surface } from "./surface";

export interface PatchRequest {
  /** Default: `gbs`. */
  readonly scheme?: string;
  readonly vertices?: number;
  /** Values by `NODE.SETTING`. */
  readonly set?: Readonly<Record<string, unknown>>;
}

/** Runs the default graph on ribbons in memory, for a node or a check that needs a whole patch. */
export interface PatchBuilder {
  /** Rejects with the first failure. The ribbons need not be checked. */
  build(ribbons: Ribbons, request?: PatchRequest): Promise<Surface>;
}

export const PATCH_BUILDER = token<PatchBuilder>("patch-builder");
