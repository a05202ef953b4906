import { InputError } from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import { decodeText, parseNumber } from "@ribbonflow/registry/reading";

/** Millimetres in a metre with each prefix. */
const PREFIXES: Readonly<Record<string, number>> = {
  KILO: 1e6,
  DECI: 100,
  CENTI: 10,
  MILLI: 1,
  MICRO: 1e-3,
  NANO: 1e-6,
};

const STRING_OR_COMMENT = /'[^']*'|\/\*[^]*?\*\//g;
const FACE = /\b(ADVANCED_FACE|FACE_SURFACE|CURVE_BOUNDED_SURFACE)\s*\(/g;
const CURVES = /\b(GEOMETRIC_CURVE_SET|GEOMETRIC_SET|\w+_WIREFRAME_MODEL)\s*\(/;

/** The text with its strings emptied and its comments gone, so that no name is taken for an entity. */
const bare = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (found) => (found[0] === "'" ? "''" : ""));

/** Empty for a binary file, which is then refused as any other that is not STEP. */
function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return "";
  }
}

export function holdsOnlyCurves(bytes: Uint8Array): boolean {
  const code = bare(textOf(bytes));
  return code.search(FACE) < 0 && CURVES.test(code);
}

function entitiesOf(code: string): Map<string, string> {
  const entities = new Map<string, string>();
  for (const statement of code.split(";")) {
    const [, id, body] = /^\s*(#\d+)\s*=([^]*)/.exec(statement) ?? [];
    if (id) entities.set(id, body.replace(/\s+/g, ""));
  }
  return entities;
}

/** The length that a unit or a measure stands for, in millimetres. */
function lengthOf(entities: Map<string, string>, entity = "", depth = 0): number | undefined {
  const follow = (id: string): number | undefined =>
    depth < 8 ? lengthOf(entities, entities.get(id), depth + 1) : undefined;
  const si = /SI_UNIT\((?:\.(\w+)\.|\$),\.METRE\./.exec(entity);
  if (si) return si[1] ? PREFIXES[si[1]] : 1000;
  const conversion = /CONVERSION_BASED_UNIT\('+,(#\d+)/.exec(entity);
  if (conversion) return follow(conversion[1]);
  const measure = /MEASURE_WITH_UNIT\((?:\w+\()?([^(),]+)\)?,(#\d+)/.exec(entity);
  return (measure && Number(parseNumber(measure[1])) * (follow(measure[2]) ?? NaN)) || undefined;
}

/** The first length among the entities that the first context of this kind lists. */
function contextLength(entities: Map<string, string>, kind: "UNIT" | "UNCERTAINTY"): number | undefined {
  const list = new RegExp(`GLOBAL_${kind}_ASSIGNED_CONTEXT\\(\\(([^)]*)`);
  for (const entity of entities.values())
    for (const id of list.exec(entity)?.[1].split(",") ?? []) {
      const length = lengthOf(entities, entities.get(id));
      if (length && length > 0) return length;
    }
  return undefined;
}

/** The kernel skips whatever refers to a missing entity, which would pass for an opening. */
function checkReferences(entities: Map<string, string>, warn: (message: string) => void): void {
  for (const [id, entity] of entities) {
    const missing = entity.match(/#\d+/g)?.find((other) => !entities.has(other));
    if (missing)
      return warn(`${id} refers to ${missing}, which the file lacks, so some geometry may be missing`);
  }
}

/** Checks that this is a whole STEP file, and finds its name and unit. */
export function parseStepFile(bytes: Uint8Array, warn: (message: string) => void): CadFile {
  const text = textOf(bytes);
  const code = bare(text);
  if (!/^\s*ISO-10303-21\s*;/.test(code))
    throw new InputError(
      'this is not a STEP file: it does not begin with "ISO-10303-21;"',
      "Export the part as STEP. If it is compressed, unpack it first.",
    );
  if (!/END-ISO-10303-21/.test(code))
    throw new InputError(
      `the file is truncated: it stops at line ${text.split("\n").length}, without "END-ISO-10303-21;"`,
      "Copy or export it again.",
    );
  const entities = entitiesOf(code);
  checkReferences(entities, warn);
  const unit = contextLength(entities, "UNIT") ?? 1;
  const name = /\bPRODUCT\s*\(\s*'((?:[^']|'')+)'/.exec(text)?.[1] ?? "Part";
  return {
    name: name.replace(/[\r\n]/g, "").replaceAll("''", "'"),
    unit,
    uncertainty: (contextLength(entities, "UNCERTAINTY") ?? 0) / unit,
    faces: code.match(FACE)?.length ?? 0,
    text,
  };
}
