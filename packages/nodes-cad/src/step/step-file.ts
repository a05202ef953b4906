import { InputError } from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import { decodeText } from "@ribbonflow/registry/reading";
import { Entities, EntityError, type Id } from "./entities";
import { escaped, textOf } from "./strings";
import { unitsOf, type Units } from "./units";

type Warn = (message: string) => void;

const STRING_OR_COMMENT = /'[^']*'|\/\*[^]*?\*\//g;
const FACES = ["ADVANCED_FACE", "FACE_SURFACE", "CURVE_BOUNDED_SURFACE", "RECTANGULAR_TRIMMED_SURFACE"];
const SURFACES = new RegExp(`\\b(${FACES.join("|")}|B_SPLINE_SURFACE\\w*)\\s*\\(`, "i");
const CURVES = /\b(GEOMETRIC_CURVE_SET|GEOMETRIC_SET|\w+_WIREFRAME_MODEL)\s*\(/i;

/** The entities in which a part keeps curves that bound no face. */
const WIREFRAME = /GEOMETRIC_(CURVE_)?SET|EDGE_BASED_WIREFRAME_MODEL/;

/** The text with its strings emptied and its comments gone, so that no name is taken for an entity. */
const bare = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (found) => (found[0] === "'" ? "''" : ""));

/** Empty for a binary file, which is then refused as any other that is not STEP. */
function decoded(bytes: Uint8Array, warn?: Warn): string {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    const isStepOrEmpty = /^\s*(ISO-10303|$)/.test(new TextDecoder().decode(bytes.subarray(0, 64)));
    if (warn && isStepOrEmpty) throw error;
    return "";
  }
  if (text.includes("\ufffd") && !bytes.includes(0)) {
    warn?.("its names are not in UTF-8, and are read as Latin-1; if they look wrong, save the file as UTF-8");
    text = decodeText(new TextEncoder().encode(new TextDecoder("latin1").decode(bytes)));
  }
  // What is written keeps the file's own line breaks.
  return bytes[bytes.indexOf(10) - 1] === 13 ? text.replaceAll("\n", "\r\n") : text;
}

export function holdsOnlyCurves(bytes: Uint8Array): boolean {
  const code = bare(decoded(bytes));
  return !SURFACES.test(code) && CURVES.test(code);
}

export const mayHoldFreeCurves = (bytes: Uint8Array): boolean => WIREFRAME.test(decoded(bytes));

/** Whether a shape or a product leads to this entity. Real files have slips in their other properties. */
function isOfShape(entities: Entities, id: Id): boolean {
  const users = new Set([id]);
  for (const one of users) for (const user of entities.usersOf(one)) users.add(user);
  return [...users].some((user) =>
    /SHAPE_(DEFINITION_)?REPRESENTATION|ADVANCED_FACE/.test(entities.get(user).type),
  );
}

function checkReferences(entities: Entities, warn: Warn): void {
  let warning: string | undefined;
  for (const id of entities.statements.keys())
    for (const other of entities.referencesOf(id)) {
      if (other === id && isOfShape(entities, id)) throw new EntityError(id, "refers to itself");
      if (other === id) warning ??= `${id} refers to itself; it is no part of the shape, and stays as it is`;
      if (!entities.has(other))
        warning ??= `${id} refers to ${other}, which the file lacks, so some geometry may be missing`;
    }
  if (warning) warn(warning);
}

function checkWhole(text: string): void {
  const code = bare(text);
  if (!/^\s*ISO-10303-21\s*;/i.test(code))
    throw new InputError(
      'this is not a STEP file: it does not begin with "ISO-10303-21;"',
      "Export the part as STEP. If it is compressed, unpack it first.",
    );
  if (/END-ISO-10303-21/i.test(code)) return;
  const last = [...code.slice(-1e5).matchAll(/(#\d+)\s*=/g)].at(-1)?.[1];
  throw new InputError(
    `the file is truncated: it stops at line ${text.split("\n").length}, ${last ? `at ${last}, ` : ""}without "END-ISO-10303-21;"`,
    "Copy or export it again.",
  );
}

const parsed = new WeakMap<CadFile, Entities>();

export const entitiesOf = (file: CadFile): Entities =>
  parsed.get(file) ?? parsed.set(file, new Entities(file.text)).get(file)!;

/** Checks that this is a whole STEP file, and finds its name and unit. Its text is then all ASCII. */
export function parseStepFile(bytes: Uint8Array, warn: Warn): CadFile {
  const raw = decoded(bytes, warn);
  checkWhole(raw);
  const text = raw.replace(STRING_OR_COMMENT, escaped).replace(/[^\S\0-\x7f]/g, " ");
  const entities = new Entities(text);
  checkReferences(entities, warn);
  const contexts = entities.ofType("GLOBAL_UNIT_ASSIGNED_CONTEXT").map(unitsOf);
  const first = (kind: keyof Units): number | undefined => contexts.find((units) => units[kind])?.[kind];
  const unit = first("length") ?? 1;
  const file = {
    name:
      entities
        .ofType("PRODUCT")
        .map(({ args }) => textOf(args[0]))
        .find(Boolean) ?? "Part",
    unit,
    uncertainty: (first("uncertainty") ?? 0) / unit,
    faces: entities.ofType(...FACES.slice(0, 3)).length,
    text,
  };
  parsed.set(file, entities);
  return file;
}
