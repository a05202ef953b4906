import { definePortType, type Port } from "@ribbonflow/engine";

/** The ids and types of the two nodes that stand for a group's ports. The colon keeps them apart from all others. */
export const [INLETS, OUTLETS] = ["group:inputs", "group:outputs"];

export const isRim = (id: string): boolean => id === INLETS || id === OUTLETS;

/** The spare socket of each. */
export const NEW_PORT = "+";

export const ANY_PORT: Port = {
  type: definePortType({ id: "any type" }),
  optional: true,
  help: "It takes the type of what is wired to it.",
};
