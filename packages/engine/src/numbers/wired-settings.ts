import type { NodeType } from "../node-type";
import { definePortType, type Port, type Ports, type PortType } from "../port";
import { remembering } from "../remembering";
import type { Setting, SettingKind } from "../setting";

const brief = (value: number): number => Number(value.toPrecision(6));

export const numberType = definePortType<number>({
  id: "number",
  color: "#a3adbb",
  equals: Object.is,
  describe: (value) => String(brief(value)),
});

export const vectorType = definePortType<readonly [number, number, number]>({
  id: "vector",
  color: "#7f8fe0",
  describe: (vector) => `[${vector.map(brief).join(", ")}]`,
});

const CARRIERS: Partial<Record<SettingKind, PortType>> = {
  number: numberType,
  integer: numberType,
  vector: vectorType,
};

/** The input by which a wire can drive this setting, if it is of a kind that wires carry. */
export const socketFor = remembering(({ kind, help, label }: Setting): Port | undefined => {
  const type = CARRIERS[kind];
  return type && { type, help, optional: true, ...(label && { label }) };
});

/** All that a wire can end on: a node's inputs, and its number and vector settings. */
export const socketsOf = remembering(({ inputs, settings }: NodeType): Ports => {
  const sockets = { ...inputs };
  for (const [name, declared] of Object.entries(settings)) {
    const socket = socketFor(declared);
    if (socket && !Object.hasOwn(inputs, name)) sockets[name] = socket;
  }
  return sockets;
});

/** What a wire's value means for a setting. Arithmetic seldom ends on a whole number, so one that must be is rounded. */
export const wiredValue = ({ kind }: Setting, value: unknown): unknown =>
  kind === "integer" && typeof value === "number" ? Math.round(value) + 0 : value;
