/** The sweeps of the papers. Each starts along the previous side and ends along the next. */
import { cyclic, planeCentroid, type Vec2 } from "@ribbonflow/geometry";
import { heightOf, type SideFrame } from "./side-frame";
import { crossesItself, type Sweep } from "./sweep";

const EVEN_FEET = [0, 1];

/** The previous and the next side, as vectors that point away from this one. */
const neighbours = ({ corners }: SideFrame): Vec2[] => [
  cyclic(corners, -1),
  [corners[2][0] - 1, corners[2][1]],
];

/** The bilinear map of the quadrangle that the side spans with its neighbours. */
const bilinear = (frame: SideFrame): Sweep => ({ feet: EVEN_FEET, directions: neighbours(frame) });

/** Directions of one height all pass through the point where the neighbours meet (Charrot and Gregory). */
function radial(frame: SideFrame): Sweep {
  const height = heightOf(frame);
  return { feet: EVEN_FEET, directions: neighbours(frame).map(([x, y]) => [(x * height) / y, height]) };
}

/**
 * The bilinear sweep, leant sideways so that its middle line passes through the mean of the corners. Where
 * lines would then cross, it leans as far as it can.
 */
function central(frame: SideFrame): Sweep {
  const [first, last] = neighbours(frame);
  const [x, y] = planeCentroid(frame.corners);
  const [middleX, middleY] = [(first[0] + last[0]) / 2, (first[1] + last[1]) / 2];
  const lean = ((x - 0.5) * middleY) / y - middleX;
  for (let share = 1; share > 0; share -= 1 / 16) {
    const sweep: Sweep = {
      feet: EVEN_FEET,
      directions: [first, [middleX + 2 * share * lean, middleY], last],
    };
    if (!crossesItself(sweep, frame)) return sweep;
  }
  return bilinear(frame);
}

export const LINE_SWEEPS = { bilinear, radial, central };

/** Directions that turn by the Hermite function (blending Bézier paper, Eq. 3). */
export function constrainedSweep(frame: SideFrame): Sweep {
  const [first, last] = neighbours(frame);
  return { feet: EVEN_FEET, directions: [first, first, last, last] };
}

/** Its curves of constant h are cubics that leave the neighbours along their own bilinear sweeps (section 4.6.2). */
export function cubicSweep(frame: SideFrame, fullness: number): Sweep {
  const corner = (i: number): Vec2 => cyclic(frame.corners, i);
  const toward = ([x, y]: Vec2, [farX, farY]: Vec2): Vec2 => [
    x + fullness * (farX - x),
    y + fullness * (farY - y),
  ];
  const feet = [0, fullness, 1 - fullness, 1];
  const top = [corner(-1), toward(corner(-1), corner(-2)), toward(corner(2), corner(3)), corner(2)];
  return { feet, directions: top.map(([x, y], i) => [x - feet[i], y]) };
}
