import { clamp, cyclic } from "../basics/arrays";
import { breakpoints, curvePoint, spanSamples } from "../splines/curve";
import type { DomainSide } from "./domain";
import { boundaryCurve, type Ribbon } from "../ribbons/ribbon";
import { distance } from "../basics/vectors";

type Stretch = DomainSide["ramps"]["auto"];

/** An automatic ramp is the first knot span, kept between these multiples of the cross-derivative's length. */
const [LEAST_REACH, GREATEST_REACH] = [0.75, 1.1];

const settle = (span: number, reach: (factor: number) => number): number =>
  clamp(span, reach(LEAST_REACH), reach(GREATEST_REACH));

/** With two sides, both of a side's ramps lie on its one neighbour, and must not meet. */
const TWO_SIDED_LIMIT = 0.49;

/** The stretches of a side on which its neighbours' h rises, by each rule. The loop must be checked. */
export function rampsOf(loop: readonly Ribbon[], side: number): DomainSide["ramps"] {
  const curve = boundaryCurve(loop[side]);
  const breaks = breakpoints(curve);
  const span = { start: breaks[1], end: 1 - cyclic(breaks, -2) };

  const s = spanSamples(curve, 8);
  const lengths = [0];
  s.map((t) => curvePoint(curve, t)).reduce((previous, point) => {
    lengths.push(cyclic(lengths, -1) + distance(previous, point));
    return point;
  });
  const parameterAt = (length: number): number => {
    const i = lengths.findIndex((reached) => reached > length);
    if (i <= 0) return i < 0 ? 1 : 0;
    return s[i - 1] + ((s[i] - s[i - 1]) * (length - lengths[i - 1])) / (lengths[i] - lengths[i - 1]);
  };
  const reach = ({ rows, crossDegree }: Ribbon, column: number): number =>
    crossDegree * distance(cyclic(rows[0], column), cyclic(rows[1], column));

  const limit = loop.length === 2 ? TWO_SIDED_LIMIT : 1;
  const limited = ({ start, end }: Stretch): Stretch => ({
    start: Math.min(start, limit),
    end: Math.min(end, limit),
  });
  return {
    span: limited(span),
    side: limited({ start: 1, end: 1 }),
    auto: limited({
      start: settle(span.start, (factor) => parameterAt(factor * reach(cyclic(loop, side - 1), -1))),
      end: settle(
        span.end,
        (factor) => 1 - parameterAt(cyclic(lengths, -1) - factor * reach(cyclic(loop, side + 1), 0)),
      ),
    }),
  };
}
