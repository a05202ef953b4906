import type { Entity } from "./entities";

const PREFIXES: Readonly<Record<string, number>> = {
  ".KILO.": 1e3,
  ".DECI.": 0.1,
  ".CENTI.": 0.01,
  ".MILLI.": 1e-3,
  ".MICRO.": 1e-6,
  ".NANO.": 1e-9,
};

/** In millimetres and in radians. */
const BASES = { length: { name: ".METRE.", size: 1000 }, angle: { name: ".RADIAN.", size: 1 } };

const DEEPEST = 8;

/** What a unit or a measure stands for, if it is of this kind. */
function sizeOf(entity: Entity, kind: keyof typeof BASES, depth = 0): number | undefined {
  if (depth > DEEPEST) return undefined;
  try {
    if (entity.is("SI_UNIT")) {
      const [prefix, name] = entity.as("SI_UNIT").args.slice(-2);
      return name === BASES[kind].name ? BASES[kind].size * (PREFIXES[String(prefix)] ?? 1) : undefined;
    }
    if (entity.is("CONVERSION_BASED_UNIT"))
      return sizeOf(entity.follow(entity.as("CONVERSION_BASED_UNIT").args.at(-1)!), kind, depth + 1);
    const measure = entity.as("MEASURE_WITH_UNIT");
    return measure.number(0) * (sizeOf(measure.follow(1), kind, depth + 1) ?? NaN) || undefined;
  } catch {
    // Some other kind of unit, or a damaged one, of which the check of references warns.
    return undefined;
  }
}

export interface Units {
  /** In millimetres, as `uncertainty` is. */
  readonly length?: number;
  readonly uncertainty?: number;
  /** In radians. */
  readonly angle?: number;
}

export function unitsOf(context: Entity): Units {
  const first = (type: string, kind: keyof typeof BASES): number | undefined => {
    if (!context.is(type)) return undefined;
    const own = context.as(type);
    return own
      .members(own.args.length - 1)
      .map((member) => sizeOf(member, kind))
      .find((size) => size !== undefined && size > 0);
  };
  return {
    length: first("GLOBAL_UNIT_ASSIGNED_CONTEXT", "length"),
    angle: first("GLOBAL_UNIT_ASSIGNED_CONTEXT", "angle"),
    uncertainty: first("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", "length"),
  };
}
