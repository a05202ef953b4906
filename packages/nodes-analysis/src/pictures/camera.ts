import { boundingBox, type Vec3 } from "@ribbonflow/geometry";
import { viewFrame, type Viewpoint } from "@ribbonflow/geometry/views";

/** The coordinates of vectors (n × 3) in a frame. */
export function inFrame(vectors: ArrayLike<number>, frame: readonly Vec3[]): Float64Array {
  const result = new Float64Array(vectors.length);
  for (let i = 0; i < vectors.length; i += 3)
    for (let axis = 0; axis < 3; axis++)
      for (let k = 0; k < 3; k++) result[i + axis] += vectors[i + k] * frame[axis][k];
  return result;
}

/** An orthographic view that fits given points into a picture. */
export class Camera {
  readonly frame: readonly Vec3[];
  private readonly center: readonly number[];
  private readonly pixelsPerUnit: number;

  /** `subjects` are arrays of points × 3. */
  constructor(
    view: Viewpoint,
    subjects: readonly ArrayLike<number>[],
    readonly width: number,
    readonly height: number,
  ) {
    this.frame = viewFrame(view);
    const boxes = subjects
      .filter(({ length }) => length > 0)
      .map((points) => boundingBox(inFrame(points, this.frame)));
    const { low, high } = boundingBox(boxes.flatMap((box) => [...box.low, ...box.high]));
    const margin = 0.1 * Math.min(width, height);
    this.center = low.map((least, axis) => (least + high[axis]) / 2);
    this.pixelsPerUnit = Math.min(
      (width - margin) / (high[0] - low[0]),
      (height - margin) / (high[1] - low[1]),
    );
  }

  /** points × 3, in pixels: from the left, from the top, and towards the viewer. */
  project(points: ArrayLike<number>): Float64Array {
    const { center, pixelsPerUnit, width, height } = this;
    const projected = inFrame(points, this.frame);
    for (let i = 0; i < projected.length; i += 3) {
      projected[i] = width / 2 + (projected[i] - center[0]) * pixelsPerUnit;
      projected[i + 1] = height / 2 - (projected[i + 1] - center[1]) * pixelsPerUnit;
      projected[i + 2] = (projected[i + 2] - center[2]) * pixelsPerUnit;
    }
    return projected;
  }
}
