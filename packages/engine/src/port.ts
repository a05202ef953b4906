import type { Problem } from "./errors";
import { deepEqual } from "./values";

/** A kind of value that wires carry. */
export interface PortType<T = unknown> {
  readonly id: string;
  /** The CSS colour of its sockets. */
  readonly color: string;
  /** Exact equality: an output equal to its last value stops the wave of recomputation. */
  equals(a: T, b: T): boolean;
  /** One line about a value, for inspectors. */
  describe(value: T): string;
}

/** Equality defaults to comparing plain data entry by entry. */
export const definePortType = <T>(type: Pick<PortType<T>, "id"> & Partial<PortType<T>>): PortType<T> => ({
  color: "#8a93a0",
  equals: deepEqual,
  describe: () => type.id,
  ...type,
});

/** Stands in a list for an item whose computation failed. */
export class FailedItem {
  constructor(
    /** The node in which it failed. */
    readonly node: string,
    readonly problem: Problem,
  ) {}
}

export interface Port<T = unknown> {
  readonly type: PortType<T>;
  readonly help: string;
  /** What the editor calls it. Default: its name, in words. */
  readonly label?: string;
  /** Carries a whole list. A list wired to an input without this makes the node run once for each item. */
  readonly list?: boolean;
  /** @internal A list of variants of a whole result. It is crossed with other lists, not paired with them. */
  readonly family?: boolean;
  /** An input that may stay unwired. */
  readonly optional?: boolean;
  /** A list input that receives each failed item as a `FailedItem`, where others would fail with it. */
  readonly partial?: boolean;
}

export type Ports = Readonly<Record<string, Port>>;

type Item<P extends Port> = P extends Port<infer T> ? T : never;
type Carried<P extends Port> = P extends { list: true }
  ? readonly (Item<P> | (P extends { partial: true } ? FailedItem : never))[]
  : Item<P>;

export type PortValues<P extends Ports> = {
  readonly [Name in keyof P]: Carried<P[Name]> | (P[Name] extends { optional: true } ? undefined : never);
};
