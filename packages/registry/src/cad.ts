import { definePortType } from "@ribbonflow/engine";

/** A part from a CAD file, as plain data: no kernel object outlives a node's run. */
export interface CadModel {
  readonly bytes: Uint8Array;
}

export const cadType = definePortType<CadModel>({ id: "cad", color: "#a98467" });
