import { pointAt, type Vec3 } from "@ribbonflow/geometry";
import type { Viewpoint } from "@ribbonflow/geometry/views";
import type { Field, Surface } from "@ribbonflow/registry";
import {
  allSides,
  CONTINUITY_COLORS,
  controlNets,
  creasedMesh,
  faceOutlines,
  isExactFace,
  jointEdges,
  layerColor,
  rgb,
} from "@ribbonflow/registry/drawing";
import { reportOf } from "../continuity/measure";
import { Camera } from "./camera";
import { drawSurface, INK } from "./draw-surface";
import type { Image } from "./image";
import { Raster, SUPERSAMPLING, type Stroke } from "./raster";
import type { Style } from "./style";

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** One surface in a picture. */
export interface Panel {
  readonly surface: Surface;
  readonly field?: Field;
  readonly view: Viewpoint;
  readonly style: Style;
  /** The surfaces that must fit, so that neighbouring panels share one scale. */
  readonly framed: readonly Surface[];
}

const WHITE: Vec3 = [1, 1, 1];
const GUIDE_COLOR = "#e8590c";

/** How much of the net shows through the surface. */
const HIDDEN_NET = 0.45;

/** Stands for the layer of an edge that joins two layers. */
const SPOKE = Number.MAX_SAFE_INTEGER;

function drawJoints(raster: Raster, camera: Camera, { surface, style, field }: Panel, pen: number): void {
  const points = camera.project(surface.positions);
  const draw = (edges: number[], stroke: Stroke): void => {
    for (let i = 0; i < edges.length; i += 2)
      raster.segment(pointAt(points, edges[i]), pointAt(points, edges[i + 1]), stroke);
  };
  if (surface.cad) {
    const edges = faceOutlines(surface.triangles, surface.cad.faceOf, (face) => isExactFace(surface, face));
    draw(edges, { color: INK, width: 1.3 * pen });
  }
  if (style.seams) {
    const { sides, seams } = reportOf(surface);
    const width = pen * (seams.length > 100 ? 1.5 : 3.5);
    for (const joint of [...sides, ...seams.toReversed()])
      draw(jointEdges(surface, joint), { color: rgb(CONTINUITY_COLORS[joint.reached]), width });
    return;
  }
  // Lines along the seams would hide just what a field is there to show.
  const isModel = Boolean(surface.seams?.length);
  const outlined = isModel && field ? reportOf(surface).sides : allSides(surface);
  for (const side of outlined)
    draw(jointEdges(surface, side), { color: INK, width: pen * (isModel ? 0.6 : 1.3) });
}

/** Clouds are left out, since they would cover the surface. */
function drawGuides(raster: Raster, camera: Camera, { patches }: Surface, pen: number): void {
  for (const { curve, points, cloud } of patches.flatMap(({ guides = [] }) => guides)) {
    const projected = cloud ? [] : camera.project(points.flat());
    const stroke = { color: rgb(GUIDE_COLOR), width: pen * (curve ? 3 : 9), hidden: HIDDEN_NET };
    for (let i = 0; i < projected.length / 3; i++)
      raster.segment(pointAt(projected, curve ? Math.max(i - 1, 0) : i), pointAt(projected, i), stroke);
  }
}

function drawNets(raster: Raster, camera: Camera, surface: Surface, pen: number): void {
  const nets = controlNets(surface);
  const size = pen * (nets.length > 12 ? 0.5 : 1);
  for (const { points, edges } of nets) {
    const projected = camera.project(points.flatMap(({ position }) => position));
    const placed = new Map(points.map(({ key, layer }, i) => [key, { layer, at: pointAt(projected, i) }]));
    const lines = edges.flatMap((keys) => {
      const [from, to] = keys.map((key) => placed.get(key));
      return from && to
        ? { from: from.at, to: to.at, ring: from.layer === to.layer ? from.layer : SPOKE }
        : [];
    });
    // Ribbons overlap at the corners, where the outer layer is drawn last.
    for (const { from, to, ring } of lines.sort((a, b) => b.ring - a.ring)) {
      const color = rgb(ring === SPOKE ? "#5d6878" : layerColor(ring));
      raster.segment(from, to, { color, width: size * (ring === SPOKE ? 1 : 1.7), hidden: HIDDEN_NET });
    }
    for (const { at, layer } of [...placed.values()].sort((a, b) => b.layer - a.layer)) {
      raster.segment(at, at, { color: WHITE, width: 9.5 * size, hidden: HIDDEN_NET });
      raster.segment(at, at, { color: rgb(layerColor(layer)), width: 7 * size, hidden: 2 * HIDDEN_NET });
    }
  }
}

export function drawPanel(image: Image, { left, top, width, height }: Rectangle, panel: Panel): void {
  const { surface, field, view, style, framed } = panel;
  const raster = new Raster(SUPERSAMPLING * width, SUPERSAMPLING * height);
  const nets = style.net ? framed.flatMap(controlNets) : [];
  const subjects = [
    ...framed.map(({ positions }) => positions),
    ...nets.map(({ points }) => points.flatMap(({ position }) => position)),
  ];
  const camera = new Camera(view, subjects, raster.width, raster.height);
  const pen = SUPERSAMPLING * Math.max(0.75, Math.min(width, height) / 800);
  drawSurface(raster, camera, surface, {
    field,
    shaded: creasedMesh(surface),
    faceOf: surface.cad?.faceOf,
    wireframe: style.show === "wireframe",
    lineWidth: 1.1 * pen,
  });
  drawJoints(raster, camera, panel, pen);
  drawGuides(raster, camera, surface, pen);
  if (style.net) drawNets(raster, camera, surface, pen);
  image.paste(raster, left, top, SUPERSAMPLING);
}
