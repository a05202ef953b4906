// The exchange structure of ISO 10303-21. Each entity keeps its place in the text, and is parsed when asked for.
import { InputError } from "@ribbonflow/geometry";
import { parseNumber } from "@ribbonflow/registry/reading";

/** As in "#12". */
export type Id = string;

/** A token as the file spells it, a list, or a typed value such as `LENGTH_MEASURE(1.)`. */
export type Value = string | Call | readonly Value[];

export interface Call {
  readonly type: string;
  readonly args: readonly Value[];
}

interface Statement {
  /** From its "#" up to its semicolon. */
  readonly start: number;
  readonly end: number;
  /** Where its right-hand side begins. */
  readonly body: number;
  /** Empty for a complex entity, which has several. */
  readonly type: string;
}

export const EXPORT_AGAIN = "Export the part again from the program that made it.";

/** The file is damaged at an entity. */
export class EntityError extends InputError {
  constructor(id: Id, fault: string) {
    super(`${id} ${fault}`, EXPORT_AGAIN);
  }
}

export class MissingEntity extends EntityError {}

const STRING_COMMENT_OR_END = /'[^']*'|\/\*[^]*?\*\/|;/g;
const HEAD = /((?:\s|\/\*[^]*?\*\/)*)#0*(\d+)\s*=(?=(?:\s|\/\*[^]*?\*\/)*([\w\r\n]*))/y;
const TOKEN = /(?:'[^']*')+|\/\*[^]*?\*\/|[()]|[^\s(),'/]+/g;
const DEEPEST_LIST = 64;

/** Most of a file is of these types, and keeping them would only take memory. */
const READ_ONCE = new Set(["CARTESIAN_POINT", "DIRECTION", "VECTOR", "LINE", "ORIENTED_EDGE", "EDGE_LOOP"]);

export const isId = (value: Value | undefined): value is Id => typeof value === "string" && value[0] === "#";

export const idsIn = (value: Value): Id[] =>
  typeof value === "string"
    ? isId(value)
      ? [value]
      : []
    : ("type" in value ? value.args : value).flatMap(idsIn);

function parse(id: Id, text: string): Call[] {
  // A line may break anywhere, even within a number.
  const tokens =
    text
      .replace(/[\r\n]/g, "")
      .match(TOKEN)
      ?.filter((token) => token[0] !== "/") ?? [];
  let next = 0;
  function value(depth: number): Value {
    const token = tokens[next++];
    if (token === undefined || token === ")" || depth > DEEPEST_LIST)
      throw new EntityError(id, "has brackets that do not match");
    if (token === "(") {
      const items: Value[] = [];
      while (tokens[next] !== ")") items.push(value(depth + 1));
      next++;
      return items;
    }
    if (token[0] === "'") return token;
    if (token[0] === "#") return token[1] === "0" ? token.replace(/^#0+/, "#") : token;
    const word = token.toUpperCase();
    return /^[A-Z!]/.test(word) && tokens[next] === "("
      ? { type: word, args: value(depth + 1) as Value[] }
      : word;
  }
  const calls = [value(0)].flat();
  if (next < tokens.length)
    throw new EntityError(id, "goes on after its closing bracket: a semicolon is missing");
  if (calls.length === 0 || !calls.every((call) => typeof call === "object" && "type" in call))
    throw new EntityError(id, "is not of the form TYPE(…)");
  return calls as Call[];
}

export class Entity {
  constructor(
    private readonly file: Entities,
    readonly id: Id,
    /** One, or one for each type of a complex entity. */
    readonly calls: readonly Call[],
    /** Those that `text`, `number` and the like read. */
    readonly args: readonly Value[] = calls[0].args,
  ) {}

  get type(): string {
    return this.calls.map(({ type }) => type).join(" ");
  }

  is(...types: readonly string[]): boolean {
    return this.calls.some(({ type }) => types.includes(type));
  }

  /** Itself, with the attributes of these of its types in a row if it is complex: as a simple one lists them. */
  as(...types: readonly string[]): Entity {
    if (this.calls.length === 1) return this;
    return this.with(types.flatMap((wanted) => this.calls.find(({ type }) => type === wanted)?.args ?? []));
  }

  /** Itself, to be read as if it had these attributes. */
  with(args: readonly Value[]): Entity {
    return new Entity(this.file, this.id, this.calls, args);
  }

  /** The entity that an attribute or a value refers to, which must be of one of the types if any are given. */
  follow(at: number | Value, ...types: readonly string[]): Entity {
    const id = typeof at === "number" ? this.args[at] : at;
    if (!isId(id)) throw new EntityError(this.id, `(${this.type}) lacks a reference that it needs`);
    if (!this.file.has(id)) throw new MissingEntity(this.id, `refers to ${id}, which the file lacks`);
    const entity = this.file.get(id);
    if (types.length > 0 && !entity.is(...types))
      throw new EntityError(this.id, `refers to ${id}, which is ${entity.type} where it needs ${types[0]}`);
    return entity;
  }

  list(at: number | Value): readonly Value[] {
    const value = typeof at === "number" ? this.args[at] : at;
    if (!Array.isArray(value)) throw new EntityError(this.id, `(${this.type}) lacks a list that it needs`);
    return value;
  }

  /** Those of a list that the file has. */
  members(at: number): Entity[] {
    return this.list(at).flatMap((id) => (isId(id) && this.file.has(id) ? this.file.get(id) : []));
  }

  number(at: number | Value): number {
    const value = typeof at === "number" ? this.args[at] : at;
    if (typeof value === "object" && "type" in value) return this.number(value.args[0] ?? "$");
    const number = typeof value === "string" ? parseNumber(value) : NaN;
    if (Number.isNaN(number)) throw new EntityError(this.id, `(${this.type}) lacks a number that it needs`);
    return number;
  }

  numbers(at: number | Value): number[] {
    return this.list(at).map((value) => this.number(value));
  }

  flag(at: number): boolean {
    return this.args[at] !== ".F.";
  }
}

export class Entities {
  readonly statements = new Map<Id, Statement>();
  private readonly parsed = new Map<Id, Entity>();
  private users?: Map<Id, Id[]>;

  constructor(readonly text: string) {
    let from = 0;
    for (const { 0: found, index: end } of text.matchAll(STRING_COMMENT_OR_END)) {
      if (found !== ";") continue;
      HEAD.lastIndex = from;
      const [head, blank, number, type] = HEAD.exec(text) ?? [];
      if (head) {
        const id = `#${number}`;
        if (this.has(id)) throw new EntityError(id, "is defined twice");
        const name = type.replace(/\s/g, "").toUpperCase();
        this.statements.set(id, { start: from + blank.length, body: from + head.length, end, type: name });
      }
      from = end + 1;
    }
  }

  has(id: Id): boolean {
    return this.statements.has(id);
  }

  get(id: Id): Entity {
    let entity = this.parsed.get(id);
    if (entity) return entity;
    entity = new Entity(this, id, parse(id, this.bodyOf(id)));
    if (!READ_ONCE.has(entity.calls[0].type)) this.parsed.set(id, entity);
    return entity;
  }

  /** In the order of the file. */
  ofType(...types: readonly string[]): Entity[] {
    const found: Entity[] = [];
    // A damaged entity of no concern must not stop the search, so only those that name a type are parsed.
    const named = new RegExp(types.map((type) => [...type].join("[\\r\\n]*")).join("|") || "$^", "i");
    for (const [id, { type }] of this.statements)
      if (type ? types.includes(type) : named.test(this.bodyOf(id)) && this.get(id).is(...types))
        found.push(this.get(id));
    return found;
  }

  /** Quicker than parsing it. */
  referencesOf(id: Id): Id[] {
    const code = this.bodyOf(id).replace(/'[^']*'|\/\*[^]*?\*\/|[\r\n]|(?<=#)0+/g, "");
    return code.match(/#\d+/g) ?? [];
  }

  /** Those that refer to this one. */
  usersOf(id: Id): readonly Id[] {
    if (!this.users) {
      const users = (this.users = new Map<Id, Id[]>());
      for (const user of this.statements.keys())
        for (const used of new Set(this.referencesOf(user)))
          if (!users.get(used)?.push(user)) users.set(used, [user]);
    }
    return this.users.get(id) ?? [];
  }

  private bodyOf(id: Id): string {
    const { body, end } = this.statements.get(id)!;
    return this.text.slice(body, end);
  }
}
