import { add, boundingBox, clamp, combine, dot, pointAt, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { viewFrame, type Viewpoint } from "@ribbonflow/geometry/views";
import { Matrix4, OrthographicCamera, Vector3 } from "three";

const RADIANS_PER_PIXEL = 0.007;

/** The share of the pane that a fit fills. */
const FILL = 0.85;

/** Of the whole model: the least that is kept in view round a place. */
const SURROUNDINGS = 0.3;

const vector = (v: Vec3): Vector3 => new Vector3(...v);

/** An orthographic camera on a turntable. Places on the screen are in CSS pixels from the pane's top left. */
export class Orbit {
  readonly camera = new OrthographicCamera();
  width = 1;
  height = 1;
  unitsPerPixel = 1;
  /** Of what was fitted. It bounds the zoom and the depth range. */
  size = 1;
  private readonly pivot = new Vector3();
  /** Where the pivot is on the screen, from the middle and with y upwards. */
  private shift: Vec2 = [0, 0];
  private vertical = new Vector3(0, 0, 1);

  /** The unit vectors that point right, up and out of the screen. */
  get frame(): Vec3[] {
    const axes: Vec3[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    return axes.map((axis) => vector(axis).applyQuaternion(this.camera.quaternion).toArray());
  }

  get centre(): Vec3 {
    return this.pivot.toArray();
  }

  look(view: Viewpoint): void {
    const [right, up, out] = viewFrame(view).map(vector);
    this.camera.quaternion.setFromRotationMatrix(new Matrix4().makeBasis(right, up, out));
    this.vertical = vector(view.up).normalize();
  }

  /** `points` is n × 3. */
  fit(points: ArrayLike<number>): void {
    if (points.length === 0) return;
    const { frame } = this;
    const { low, high } = boundingBox(
      new Float64Array(points.length).map((_, i) => dot(pointAt(points, Math.floor(i / 3)), frame[i % 3])),
    );
    const extent = vector(high).sub(vector(low));
    this.pivot.copy(vector(low).addScaledVector(extent, 0.5).applyQuaternion(this.camera.quaternion));
    this.size = extent.length() || 1;
    this.unitsPerPixel =
      Math.max(extent.x / this.width, extent.y / this.height) / FILL || this.size / this.height;
    this.shift = [0, 0];
  }

  /** Fits a part of the model, and keeps the limits of the whole. */
  focus(points: ArrayLike<number>): void {
    const { size, width, height } = this;
    this.fit(points);
    const least = (SURROUNDINGS * size) / Math.min(width, height);
    this.unitsPerPixel = points.length > 3 ? Math.max(this.unitsPerPixel, least) : least;
    this.size = size;
  }

  /** The point at a place on the screen, as deep as the pivot. */
  pointAt([x, y]: Vec2): Vec3 {
    const { unitsPerPixel, width, height, shift } = this;
    const steps = [(x - width / 2 - shift[0]) * unitsPerPixel, (height / 2 - y - shift[1]) * unitsPerPixel];
    return add(this.centre, combine(steps, this.frame));
  }

  /** How far the model may reach in front of the pivot, and behind it. */
  get depth(): number {
    return 20 * this.size;
  }

  turn(dx: number, dy: number): void {
    const isUpsideDown = dot(this.frame[1], this.vertical.toArray()) < -1e-6;
    this.camera.rotateOnWorldAxis(this.vertical, (isUpsideDown ? dx : -dx) * RADIANS_PER_PIXEL);
    this.camera.rotateX(-dy * RADIANS_PER_PIXEL);
  }

  pan(dx: number, dy: number): void {
    this.shift = [this.shift[0] + dx, this.shift[1] - dy];
  }

  /** What lies under the given place stays there. */
  zoom(factor: number, [x, y]: Vec2): void {
    const next = clamp(this.unitsPerPixel / factor, this.size * 1e-6, this.size * 0.1);
    const gain = this.unitsPerPixel / next;
    const [aboutX, aboutY] = [x - this.width / 2, this.height / 2 - y];
    this.shift = [aboutX + gain * (this.shift[0] - aboutX), aboutY + gain * (this.shift[1] - aboutY)];
    this.unitsPerPixel = next;
  }

  /** A function from points to their places on the screen, with a third number that grows towards the viewer. */
  projector(): (point: Vec3) => Vec3 {
    const { unitsPerPixel, width, height, shift } = this;
    const [[right, up, out], { x, y, z }] = [this.frame, this.pivot];
    return (point) => {
      const offset: Vec3 = [point[0] - x, point[1] - y, point[2] - z];
      return [
        width / 2 + shift[0] + dot(offset, right) / unitsPerPixel,
        height / 2 - shift[1] - dot(offset, up) / unitsPerPixel,
        dot(offset, out) / unitsPerPixel,
      ];
    };
  }

  /** Brings the camera into line before a drawing. */
  aim(): OrthographicCamera {
    const { camera, unitsPerPixel, width, height, shift, depth } = this;
    camera.position.copy(this.pivot);
    camera.left = (-width / 2 - shift[0]) * unitsPerPixel;
    camera.right = camera.left + width * unitsPerPixel;
    camera.bottom = (-height / 2 - shift[1]) * unitsPerPixel;
    camera.top = camera.bottom + height * unitsPerPixel;
    [camera.near, camera.far] = [-depth, depth];
    camera.updateProjectionMatrix();
    return camera;
  }
}
