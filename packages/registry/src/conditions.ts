/** What a parameterization can promise and a scheme can need, beyond h = 0 on a side with s running along it. */
export const CONDITIONS = {
  "unit-range": "s and h stay between 0 and 1",
  // Transfinite paper, Eq. 4.2
  "side-ends": "s is 0 on the previous side and 1 on the next",
  "far-sides": "h is 1 on every side that does not touch its own",
  // Transfinite paper, Eq. 4.3
  "matched-sides": "h runs along each neighbouring side as that side's own s does",
  // Transfinite paper, Eq. 4.4
  "matched-derivatives": "h has the gradient of each neighbouring side's s on that side",
  // Blending Bézier paper, Eq. 6
  "matched-sweeps": "the s of a side's two neighbours leave it at the same rate",
} as const;

export type Condition = keyof typeof CONDITIONS;
