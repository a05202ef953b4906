// Changes to a STEP file that leave the text of every other entity as it is.
import { largest } from "@ribbonflow/geometry";
import { Entity, idsIn, isId, type Call, type Entities, type Id, type Value } from "./entities";

export const flagToken = (flag: boolean): string => (flag ? ".T." : ".F.");

/** With the decimal point that STEP asks of every real number. */
export const realToken = (value: number): string =>
  String(value + 0)
    .replace(/^(-?\d+)(?=e|$)/, "$1.")
    .toUpperCase();

function print(value: Value): string {
  if (typeof value === "string") return value;
  return "type" in value ? value.type + print(value.args) : `(${value.map(print).join()})`;
}

/** The value with each reference changed. A list takes any number in its place. */
export function withIds(value: Value, change: (id: Id) => readonly Id[]): Value {
  if (typeof value === "string") return isId(value) ? (change(value)[0] ?? "$") : value;
  if ("type" in value) return { type: value.type, args: value.args.map((arg) => withIds(arg, change)) };
  return value.flatMap((item): readonly Value[] => (isId(item) ? change(item) : [withIds(item, change)]));
}

/** Some readers have a limit. */
const LONGEST_LINE = 100;

export class Revision {
  /** An entity that is deleted has no calls. */
  private readonly changes = new Map<Id, readonly Call[]>();
  private readonly newUsers = new Map<Id, Set<Id>>();
  private readonly dropped = new Set<Id>();
  private last: number;

  constructor(readonly file: Entities) {
    // Above those that the file refers to but lacks, too.
    this.last = largest(
      Array.from(file.text.matchAll(/#(\d{1,9})\b/g), ([, digits]) => Number(digits)),
      0,
    );
  }

  has(id: Id): boolean {
    return this.changes.has(id) ? this.changes.get(id)!.length > 0 : this.file.has(id);
  }

  /** As it is now. Read what it refers to from here too, and not by `follow`. */
  get(id: Id): Entity {
    const calls = this.changes.get(id);
    return calls ? new Entity(this.file, id, calls) : this.file.get(id);
  }

  usersOf(id: Id): Id[] {
    return [...new Set([...this.file.usersOf(id), ...(this.newUsers.get(id) ?? [])])].filter(
      (user) => !this.changes.has(user) || this.newUsers.get(id)?.has(user),
    );
  }

  add(type: string, ...args: readonly Value[]): Id {
    return this.put([{ type, args }]);
  }

  /** Under a fresh number, unless it takes the place of an entity. */
  put(calls: readonly Call[], id: Id = `#${++this.last}`): Id {
    if (this.has(id)) {
      const before = this.get(id).calls;
      if (print(before) === print(calls)) return id;
      for (const used of idsIn(before)) {
        this.newUsers.get(used)?.delete(id);
        this.dropped.add(used);
      }
    }
    this.changes.set(id, calls);
    for (const used of idsIn(calls))
      this.newUsers.set(used, (this.newUsers.get(used) ?? new Set<Id>()).add(id));
    return id;
  }

  /** Changes some attributes of a simple entity, by their places. */
  edit(id: Id, changed: Readonly<Record<number, Value>>): void {
    const [{ type, args }] = this.get(id).calls;
    this.put([{ type, args: args.map((arg, at) => changed[at] ?? arg) }], id);
  }

  /** Changes the references of an entity, as `withIds` does. */
  change(user: Id, change: (id: Id) => readonly Id[]): void {
    this.put(withIds(this.get(user).calls, change) as Call[], user);
  }

  /** In one entity, these take the place of a reference. */
  swap(user: Id, old: Id, ids: readonly Id[]): void {
    this.change(user, (id) => (id === old ? ids : [id]));
  }

  /** Deletes an entity. Whatever referred to it refers to its heir, or else no longer lists it. */
  remove(id: Id, heir?: Id): void {
    for (const user of this.usersOf(id)) {
      const lists = this.get(user).calls.flatMap(({ args }) => args.filter(Array.isArray));
      const isListed = lists.some((list) => list.includes(id) && list.includes(heir));
      this.swap(user, id, heir && !isListed ? [heir] : []);
    }
    this.put([], id);
  }

  /** A copy of an entity, of this file or another, with all that it refers to. `change` may alter each one. */
  copy(
    from: Pick<Revision, "get">,
    id: Id,
    change: (entity: Entity) => readonly Call[],
    copies: Map<Id, Id>,
  ): Id {
    if (!copies.has(id)) {
      const calls = withIds(change(from.get(id)), (used) => [this.copy(from, used, change, copies)]);
      copies.set(id, this.put(calls as Call[]));
    }
    return copies.get(id)!;
  }

  /** Without the entities that the changes have left unused. */
  text(): string {
    for (const id of this.dropped) {
      this.dropped.delete(id);
      if (this.has(id) && this.usersOf(id).length === 0) this.put([], id);
    }
    const { text, statements } = this.file;
    const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
    const statementOf = (id: Id): string => {
      const calls = this.changes.get(id)!;
      const whole = `${id}=${calls.length > 1 ? `(${calls.map(print).join("")})` : print(calls[0])};`;
      const lines = [""];
      for (const [part] of whole.matchAll(/(?:'[^']*'|[^,'])*,?/g))
        if (lines.at(-1) && lines.at(-1)!.length + part.length > LONGEST_LINE) lines.push(part);
        else lines[lines.length - 1] += part;
      return lines.join(lineBreak);
    };
    const parts: string[] = [];
    let [copied, dataEnd] = [0, 0];
    for (const [id, { start, end }] of statements) {
      dataEnd = end + 1;
      if (!this.changes.has(id)) continue;
      const before = text.slice(copied, start);
      parts.push(this.has(id) ? before + statementOf(id) : before.trimEnd());
      copied = dataEnd;
    }
    parts.push(text.slice(copied, dataEnd));
    for (const id of this.changes.keys())
      if (!statements.has(id) && this.has(id)) parts.push(lineBreak, statementOf(id));
    return parts.join("") + text.slice(dataEnd);
  }
}
