import { dot, leastBy, scale, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { Scene, WebGLRenderer } from "three";
import type { Pane, Strips } from "../scene";
import { BandLayer } from "./band-layer";
import { Gizmo } from "./gizmo";
import { hitOn, type Hit } from "./hits";
import { InkLayer, type Ink } from "./ink-layer";
import { Orbit } from "./orbit";
import { SurfaceLayer, type Finish, type Plane } from "./surface-layer";

/** What one half of the canvas shows, or all of it. */
export interface Sight {
  readonly pane: Pane;
  readonly finish: Finish;
  /** Further surfaces of the graph. */
  readonly others: readonly Pick<Sight, "pane" | "finish">[];
  /** Whichever side of it faces the viewer is left out. */
  readonly cut?: Plane;
  readonly bands?: Strips;
  /** Lines on the surface; lines that show faintly through it; and highlights. */
  readonly lines: Ink;
  readonly net: Ink;
  readonly marks: Ink;
}

const facing = (plane: Plane | undefined, { frame }: Orbit): Plane | undefined =>
  plane && dot(plane.normal, frame[2]) < 0
    ? { normal: scale(plane.normal, -1), offset: -plane.offset }
    : plane;

class SightScene extends Scene {
  private readonly surfaces: SurfaceLayer[] = [];
  private readonly bands = new BandLayer();
  private readonly inks = {
    lines: new InkLayer(1, 6),
    net: new InkLayer(2, 14, 0.35),
    marks: new InkLayer(3, 14, 0.6),
  };

  constructor() {
    super();
    this.add(this.bands, ...Object.values(this.inks));
  }

  show(sight: Sight, orbit: Orbit): void {
    const shown = [sight, ...sight.others];
    for (const spare of this.surfaces.splice(shown.length)) spare.removeFromParent().dispose();
    shown.forEach(({ pane, finish }, index) => {
      if (!this.surfaces[index]) this.add((this.surfaces[index] = new SurfaceLayer()));
      this.surfaces[index].show(pane, finish, facing(sight.cut, orbit));
    });
    this.bands.show(sight.bands);
    for (const name of ["lines", "net", "marks"] as const) this.inks[name].show(sight[name], orbit);
  }

  override dispose(): void {
    for (const layer of [...this.surfaces, this.bands, ...Object.values(this.inks)]) layer.dispose();
  }
}

/** Draws sights side by side through one camera, and only when something has changed. */
export class Stage {
  readonly orbit = new Orbit();
  readonly gizmo = new Gizmo(this.orbit, () => this.redraw());
  /** Called with each drawing, for what the page lays over the canvas. */
  onDraw = (): void => {};
  private readonly renderer: WebGLRenderer;
  private readonly scenes = [new SightScene(), new SightScene()];
  private readonly observer = new ResizeObserver(() => this.resized());
  private sights: readonly Sight[] = [];
  /** What to keep fitted as the canvas changes size, until the user moves the camera. */
  private fitted?: ArrayLike<number>;
  private frame = 0;

  /** Throws where there is no WebGL. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setScissorTest(true);
    this.observer.observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
  }

  show(sights: readonly Sight[]): void {
    const isSplitAnew = sights.length !== this.sights.length;
    this.sights = sights;
    if (isSplitAnew) this.resized();
    this.redraw();
  }

  fit(points: ArrayLike<number>): void {
    this.fitted = points;
    this.resized();
  }

  move(change: (orbit: Orbit) => void): void {
    this.fitted = undefined;
    change(this.orbit);
    this.redraw();
  }

  /** The foremost surface of the first sight at a place on the screen. */
  hitAt(place: Vec2): Hit | undefined {
    const [sight] = this.sights;
    if (!sight || place[0] > this.orbit.width) return undefined;
    const cut = facing(sight.cut, this.orbit);
    const hits = [sight, ...sight.others].flatMap(({ pane }) => hitOn(pane, this.orbit, place, cut) ?? []);
    return hits.length > 0 ? leastBy(hits, ({ point }) => -dot(point, this.orbit.frame[2])) : undefined;
  }

  /** Where a point is in the first sight, in the window's coordinates. */
  onScreen(point: Vec3): { x: number; y: number } {
    const { left, top } = this.canvas.getBoundingClientRect();
    const [x, y] = this.orbit.projector()(point);
    return { x: left + x, y: top + y };
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.observer.disconnect();
    for (const part of [...this.scenes, this.gizmo, this.renderer]) part.dispose();
  }

  private resized(): void {
    this.orbit.width = Math.max(1, this.canvas.clientWidth / Math.max(1, this.sights.length));
    this.orbit.height = Math.max(1, this.canvas.clientHeight);
    if (this.fitted) this.orbit.fit(this.fitted);
    this.redraw();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
      this.onDraw();
    });
  }

  private draw(): void {
    const { renderer, orbit, canvas, sights } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (
      canvas.width !== Math.floor(width * devicePixelRatio) ||
      canvas.height !== Math.floor(height * devicePixelRatio)
    )
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    sights.forEach((sight, index) => {
      this.scenes[index].show(sight, orbit);
      renderer.setViewport(index * orbit.width, 0, orbit.width, height);
      renderer.setScissor(index * orbit.width, 0, orbit.width, height);
      renderer.render(this.scenes[index], orbit.aim());
      if (index === 0) this.gizmo.draw(renderer);
    });
  }
}
