/** What a parameterization can promise and a scheme can need, beyond h = 0 on a side with s running along it. */
export const CONDITIONS = {
  "unit-range": "s and h stay between 0 and 1",
  "side-ends": "s is 0 on the previous side and 1 on the next",
  "far-sides": "h is 1 on every side that does not touch its own",
} as const;

export type Condition = keyof typeof CONDITIONS;
