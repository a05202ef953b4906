import { InputError } from "@ribbonflow/geometry";

/** The most that an input may hold. Each lies well above real use, and is checked before anything is allocated. */
export const LIMITS = {
  "bytes in a file": 256 * 2 ** 20,
  "characters in a line": 2 ** 20,
  "levels of nesting": 64,
  "JSON values": 5_000_000,
  loops: 256,
  "sides in a loop": 1000,
  "rows in a ribbon": 16,
  "for a degree": 40,
  "control points in a row": 10_000,
  "control points": 1_000_000,
  curves: 100_000,
  faces: 1_000_000,
  "vertices or faces of a mesh": 20_000_000,
} as const;

export type Limit = keyof typeof LIMITS;

/** `place` is where the count came from, as in "line 5". */
export function checkLimit(count: number, limit: Limit, place: string): void {
  if (count > LIMITS[limit])
    throw new InputError(
      `${place}: ${count} is past the limit of ${LIMITS[limit]} ${limit}`,
      "Check that the file is what its extension says. If it is, split or simplify the model.",
    );
}
