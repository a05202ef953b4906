// Plugins are loaded without a type check, so what the types promise is checked in this folder.
import { GraphError, type Problem } from "@ribbonflow/engine";

export type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const TEXT: Rule = ["text", (value) => typeof value === "string"];
export const TRUTH: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
export const LIST: Rule = ["a list, in brackets", Array.isArray];
export const TABLE: Rule = ["an object with entries by name", isRecord];
export const COUNT: Rule = ["a whole number from 1", (value) => Number.isInteger(value) && Number(value) > 0];

export const matching = (wanted: string, pattern: RegExp): Rule => [
  wanted,
  (value) => typeof value === "string" && pattern.test(value),
];

export const oneOf = (...options: readonly unknown[]): Rule => [
  `${options.slice(0, -1).join(", ")} or ${options.at(-1)}`,
  (value) => options.includes(value),
];

/** A value in a few words. */
export function shown(value: unknown): string {
  if (typeof value === "function") return value.name ? `the function ${value.name}` : "a function";
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return value.length > 0 ? "a list" : "an empty list";
  if (isRecord(value)) return "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
}

/**
 * One part of a plugin, with its place there. What cannot work is refused, by throwing. What works only in part
 * is noted as a flaw, and the plugin still loads.
 */
export class Declaration {
  readonly fields: Readonly<Record<string, unknown>>;

  constructor(
    /** As in `the input "surface" of its node "lab.smooth"`. */
    readonly place: string,
    value: unknown,
    /** What a right one looks like. */
    readonly hint: string,
    private readonly flaws: Problem[],
  ) {
    if (!isRecord(value) || value instanceof Promise) this.refuse(`must be an object, not ${shown(value)}`);
    this.fields = value;
  }

  refuse(cause: string, hint = this.hint): never {
    throw new GraphError(`${this.place} ${cause}`, hint);
  }

  flaw(cause: string, hint = this.hint): void {
    this.flaws.push({ message: `${this.place} ${cause}`, hint });
  }

  /** Checks the fields that it must have and those that it may have, and notes any that misspells one of them. */
  check(needed: Readonly<Record<string, Rule>>, allowed: Readonly<Record<string, Rule>> = {}): this {
    const rules = Object.entries({ ...needed, ...allowed });
    for (const [field, [wanted, accepts]] of rules) {
      const value = this.fields[field];
      if (value !== undefined && !(value === null && field in allowed)) {
        if (accepts(value)) continue;
        throw new GraphError(`"${field}" of ${this.place} must be ${wanted}, not ${shown(value)}`, this.hint);
      }
      const typo = Object.keys(this.fields).find(
        (other) => !rules.some(([known]) => known === other) && isMisspelt(other, field),
      );
      if (field in needed)
        this.refuse(`needs "${field}": ${wanted}`, typo ? `Is "${typo}" meant to be that?` : this.hint);
      if (typo) this.flaw(`has "${typo}", which is ignored`, `Did you mean "${field}"?`);
    }
    return this;
  }

  part(place: string, value: unknown, hint: string): Declaration {
    return new Declaration(place, value, hint, this.flaws);
  }

  /** The entries of a table, such as a node's inputs. */
  entries(field: string, noun: string, hint: string): [string, Declaration][] {
    return Object.entries(this.fields[field] ?? {}).map(([name, value]) => [
      name,
      this.part(`the ${noun} "${name}" of ${this.place}`, value, hint),
    ]);
  }

  /** The items of a list, each named by its `key` or else by its number. */
  items(field: string, noun: string, key: string, hint: string): Declaration[] {
    return Array.from((this.fields[field] ?? []) as unknown[], (value, index) => {
      const name =
        isRecord(value) && typeof value[key] === "string" ? `"${value[key]}"` : `number ${index + 1}`;
      const place = this.place === PLUGIN ? `its ${noun} ${name}` : `the ${noun} ${name} of ${this.place}`;
      return this.part(place, value, hint);
    });
  }
}

export const PLUGIN = "the plugin";

/** Whether they differ only in case, by one letter, by a swap of two, or as `maximum` does from `max`. */
function isMisspelt(name: string, field: string): boolean {
  let [a, b] = [name.toLowerCase(), field.toLowerCase()];
  while (a && a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)];
  while (a && a.at(-1) === b.at(-1)) [a, b] = [a.slice(0, -1), b.slice(0, -1)];
  return Math.max(a.length, b.length) <= 1 || (a.length === 2 && b === a[1] + a[0]) || (a === "imum" && !b);
}
