import { distance, lerp, pointAt, times, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Viewpoint } from "@ribbonflow/geometry/views";
import type { Item } from "@ribbonflow/registry";
import { Camera } from "../pictures/camera";
import { drawSurface, INK } from "../pictures/draw-surface";
import { Raster } from "../pictures/raster";
import { clearances } from "./clearances";

/** What all views of a picture share. */
export interface Stage {
  readonly width: number;
  readonly height: number;
  /** Samples along each edge of a pixel. */
  readonly sampling: number;
  /** Arrays of points × 3, which every view must hold. */
  readonly subjects: readonly ArrayLike<number>[];
}

/** A place in a face, and how many pixels lie between it and the nearest other face. */
export interface Spot {
  readonly at: Vec2;
  readonly clearance: number;
  readonly isFront: boolean;
}

/** In pixels: how often a line is tested, and how far behind a surface it still counts as lying on it. */
const STEP = 3;
const LIFT = 5;

/** The opacity that is left to what is seen through, and to the shading, on which lines must stand out. */
const GHOST = 0.3;
const PALENESS = 0.72;

/** One view of some faces. It knows which of them each pixel shows. */
export class Sight {
  readonly raster: Raster;
  /** The roomiest place of each face that shows: on its front, if any of that does. */
  readonly spots = new Map<Item, Spot>();
  private readonly camera: Camera;

  /** `behind` is drawn faintly, and hides nothing. */
  constructor(
    readonly stage: Stage,
    view: Viewpoint,
    private readonly faces: readonly Item[],
    behind: readonly TriangleMesh[],
  ) {
    const raster = (this.raster = new Raster(
      stage.sampling * stage.width,
      stage.sampling * stage.height,
      true,
    ));
    this.camera = new Camera(view, stage.subjects, raster.width, raster.height);
    for (const mesh of behind) drawSurface(raster, this.camera, mesh, { lineWidth: 1 });
    raster.forgetDepths();
    if (faces.length > 0) raster.pale(GHOST);
    faces.forEach(({ skin }, index) =>
      drawSurface(raster, this.camera, skin!, { lineWidth: 1, id: index + 1 }),
    );
    raster.pale(PALENESS);
    this.outline();
    this.findSpots();
  }

  /** The face at a pixel of the view. */
  faceAt([x, y]: Vec2): Item | undefined {
    const { sampling } = this.stage;
    const { ids, width } = this.raster;
    return this.faces[Math.abs(ids![Math.floor(sampling * y) * width + Math.floor(sampling * x)]) - 1];
  }

  /** The stretches of a polyline that no face hides, in short steps. */
  visibleRuns(line: readonly Vec3[]): Vec2[][] {
    const { sampling } = this.stage;
    const projected = this.camera.project(line.flat());
    const corners = times(line.length, (i) => pointAt(projected, i));
    const samples = corners.flatMap((to, i) => {
      const from = corners[Math.max(0, i - 1)];
      const steps = Math.max(1, Math.ceil(distance(from, to) / (STEP * sampling)));
      return times(steps, (step) => lerp(from, to, (step + 1) / steps));
    });
    const runs: Vec2[][] = [[]];
    for (const sample of samples)
      if (this.raster.shows(sample, LIFT * sampling))
        runs.at(-1)!.push([sample[0] / sampling, sample[1] / sampling]);
      else if (runs.at(-1)!.length > 0) runs.push([]);
    return runs.filter(({ length }) => length > 0);
  }

  /** Where one face ends and another begins, which also gives the silhouettes. */
  private outline(): void {
    const { ids, width } = this.raster;
    const pen = this.stage.sampling > 1 ? [0, 1, width] : [0];
    for (let i = 0; i < ids!.length - width; i++)
      if (ids![i] !== ids![i + 1] || ids![i] !== ids![i + width])
        for (const near of pen.map((step) => i + step))
          this.raster.paint(near % width, Math.floor(near / width), INK, 0.6);
  }

  private findSpots(): void {
    const { sampling } = this.stage;
    const { ids, width } = this.raster;
    const room = clearances(ids!, width);
    const roomiest = new Map<number, number>();
    for (let i = 0; i < room.length; i++)
      if (ids![i] !== 0 && !(room[roomiest.get(ids![i]) ?? -1] >= room[i])) roomiest.set(ids![i], i);
    for (const [id, i] of roomiest)
      if (id > 0 || !roomiest.has(-id))
        this.spots.set(this.faces[Math.abs(id) - 1], {
          at: [((i % width) + 0.5) / sampling, (Math.floor(i / width) + 0.5) / sampling],
          clearance: room[i] / sampling,
          isFront: id > 0,
        });
  }
}
