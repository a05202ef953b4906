import { add, boundingBox, distance, rounded } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import type { Axis, DesignStep } from "../design-step";
import type { Shape } from "../scene";
import type { Bench } from "../tools/tool";

const AXIS_NAMES = ["x", "y", "z"] as const;
/** Of the diagonal. */
const TOUCHING = 1e-3;

/** Through the origin if the surface reaches that far, and else through its middle. The larger side is kept. */
function planeFor({ origin, positions }: Shape, axis: Axis): (DesignStep & { kind: "mirror" })["plane"] {
  const box = boundingBox(positions);
  const near = TOUCHING * distance(box.low, box.high);
  const [low, high] = [box.low, box.high].map((corner) => add(origin, corner)[AXIS_NAMES.indexOf(axis)]);
  const offset = low <= near && high >= -near ? 0 : rounded((low + high) / 2, 6);
  return { axis, offset, keep: low + high - 2 * offset < -near ? "negative" : "positive" };
}

export function MirrorMenu({ scene: { main, context }, design }: Bench): ReactNode {
  const { mirror, subject, takesMirror } = context;
  if (!takesMirror || !subject || !(main.shape || mirror)) return null;
  const choose = (axis: string): void =>
    design({
      kind: "mirror",
      surface: subject,
      plane: axis ? planeFor(main.shape!, axis as Axis) : undefined,
    });
  return (
    <select
      aria-label="Mirror"
      title="Keep the model symmetric: each edit is made on both sides"
      value={mirror ? AXIS_NAMES[mirror.axis] : ""}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">No mirror</option>
      {AXIS_NAMES.map((axis) => (
        <option key={axis} value={axis} disabled={!main.shape}>
          Mirror in {axis}
        </option>
      ))}
    </select>
  );
}
