import { add, scale, subtract, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { Object3D, OrthographicCamera, Scene, Vector3, type WebGLRenderer } from "three";
import { TransformControls } from "three/addons/controls/TransformControls.js";
import type { GizmoMode } from "../options";
import type { Orbit } from "./orbit";

export interface GizmoState {
  readonly centre: Vec3;
  readonly mode: GizmoMode;
  readonly snaps: boolean;
}

/** In pixels. The controls turn by 20 ÷ this many radians a pixel. */
const CAMERA_DISTANCE = 1600;
const ARM_PIXELS = 64;
const SNAPS = { angle: Math.PI / 12, factor: 0.1 };

/**
 * three's transform controls, in a scene of their own that is measured in pixels from the selection's centre. They then
 * behave alike for a watch and a ship, however far from the origin. The viewport's gestures pass the pointer on.
 */
export class Gizmo {
  private readonly camera = new OrthographicCamera();
  private readonly controls = new TransformControls(this.camera);
  private readonly handle = new Object3D();
  private readonly scene = new Scene().add(this.handle, this.controls.getHelper());
  private state?: GizmoState;
  /** The centre at the start of a drag. */
  private anchor?: Vec3;

  constructor(
    private readonly orbit: Orbit,
    private readonly redraw: () => void,
  ) {
    this.controls.attach(this.handle);
    this.controls.addEventListener("axis-changed", redraw);
  }

  show(state: GizmoState | undefined): void {
    this.state = state;
    this.redraw();
  }

  /** Lights the handle under the pointer, and tells whether there is one. */
  hover(place: Vec2 | undefined): boolean {
    if (this.state && place) this.controls.pointerHover(this.pointer(place, -1));
    else this.controls.axis = null;
    return this.controls.axis !== null;
  }

  /** Takes hold of the handle that is lit. */
  grab(place: Vec2): void {
    this.controls.pointerDown(this.pointer(place, 0));
    this.anchor = this.state!.centre;
  }

  /** Where the drag so far takes any point. */
  drag(place: Vec2): (point: Vec3) => Vec3 {
    this.controls.pointerMove(this.pointer(place, -1));
    this.redraw();
    const { position, quaternion, scale: factors } = this.handle.clone();
    const [centre, step] = [this.anchor!, scale(position.toArray(), this.orbit.unitsPerPixel)];
    if (this.state?.mode === "translate") return (point) => add(point, step);
    return (point) =>
      add(
        centre,
        new Vector3(...subtract(point, centre)).multiply(factors).applyQuaternion(quaternion).toArray(),
      );
  }

  release(): void {
    this.controls.pointerUp(null);
    this.anchor = undefined;
    this.handle.copy(new Object3D());
    this.redraw();
  }

  draw(renderer: WebGLRenderer): void {
    if (!this.state) return;
    this.aim();
    renderer.autoClear = false;
    renderer.render(this.scene, this.camera);
    renderer.autoClear = true;
  }

  dispose(): void {
    this.controls.getHelper().dispose();
  }

  /** The controls' types ask for an event, and they read only these three fields of it. */
  private pointer([x, y]: Vec2, button: number): PointerEvent {
    this.aim();
    return { x: (2 * x) / this.orbit.width - 1, y: 1 - (2 * y) / this.orbit.height, button } as PointerEvent;
  }

  private aim(): void {
    const { camera, controls, orbit, state } = this;
    if (!state) return;
    const [x, y] = orbit.projector()(this.anchor ?? state.centre);
    Object.assign(camera, {
      left: -x,
      right: orbit.width - x,
      top: y,
      bottom: y - orbit.height,
      near: -1e5,
      far: 1e5,
    });
    camera.quaternion.copy(orbit.camera.quaternion);
    camera.position.set(...scale(orbit.frame[2], CAMERA_DISTANCE));
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    controls.mode = state.mode;
    controls.size = (8 * ARM_PIXELS) / orbit.height;
    controls.rotationSnap = state.snaps ? SNAPS.angle : null;
    controls.setScaleSnap(state.snaps ? SNAPS.factor : null);
    this.scene.updateMatrixWorld();
  }
}
