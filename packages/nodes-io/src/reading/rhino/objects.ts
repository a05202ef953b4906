// Gathers the curves and points that Rhino shows, with blocks in their places.
import { groupBy, InputError, times, type Vec3 } from "@ribbonflow/geometry";
import { checkLimit } from "@ribbonflow/registry";
import { quoted } from "@ribbonflow/registry/reading";
import type {
  Curve,
  File3dm,
  File3dmObject,
  Layer,
  ObjectAttributes,
  RhinoModule,
  Transform,
} from "rhino3dm";
import { checkPoint } from "../checks";
import { withOuterKnots, type Nurbs } from "../nurbs";

type Placement = (point: readonly number[]) => Vec3;

const IN_PLACE: Placement = ([x, y, z]) => [x, y, z];

function placementOf(transform: Transform, outer: Placement): Placement {
  const rows = times(3, (i) => times(4, (j) => Reflect.get(transform, `m${i}${j}`) as number));
  return ([x, y, z]) => outer(rows.map(([a, b, c, d]) => a * x + b * y + c * z + d));
}

/** What is left out, by rhino3dm's type: the words for one and for several. */
const NOUNS = {
  Brep: ["surface or solid", "surfaces or solids"],
  Extrusion: ["surface or solid", "surfaces or solids"],
  Surface: ["surface or solid", "surfaces or solids"],
  Mesh: ["mesh", "meshes"],
  SubD: ["SubD", "SubDs"],
  Annotation: ["annotation", "annotations"],
  TextDot: ["annotation", "annotations"],
  Hatch: ["hatch", "hatches"],
} as const;

type Nouns = readonly [one: string, several: string];

export class RhinoObjects {
  readonly curves: (Nurbs & { readonly place: string })[] = [];
  readonly points: Vec3[] = [];
  private readonly omitted = new Map<string, { count: number; several: string }>();
  private readonly byId = new Map<string, File3dmObject>();
  private readonly hiddenLayers: ReadonlySet<number>;
  /** Nested blocks multiply, so every object and point counts against one limit. */
  private size = 0;

  constructor(
    private readonly rhino: RhinoModule,
    private readonly model: File3dm,
  ) {
    const [layerTable, table] = [model.layers(), model.objects()];
    this.hiddenLayers = hiddenAmong(times(layerTable.count, (i) => layerTable.get(i)));
    const objects = times(table.count, (i) => table.get(i));
    for (const object of objects) this.byId.set(object.attributes().id, object);
    objects
      .filter((object) => !object.attributes().isInstanceDefinitionObject)
      .forEach((object, i) => {
        const { name } = object.attributes();
        this.add(object, IN_PLACE, `object ${i + 1}${name ? ` (${quoted(name)})` : ""}`, 0);
      });
  }

  /** As in "2 meshes". */
  get others(): string[] {
    return [...this.omitted].map(([one, { count, several }]) => `${count} ${count === 1 ? one : several}`);
  }

  private omit([one, several]: Nouns): void {
    this.omitted.set(one, { count: (this.omitted.get(one)?.count ?? 0) + 1, several });
  }

  private isHidden({ visible, mode, layerIndex }: ObjectAttributes): boolean {
    return !visible || mode === this.rhino.ObjectMode.Hidden || this.hiddenLayers.has(layerIndex);
  }

  private add(object: File3dmObject, placement: Placement, place: string, depth: number): void {
    const { rhino } = this;
    checkLimit(++this.size, "control points", place);
    checkLimit(depth, "levels of nesting", place);
    const [geometry, attributes] = [object.geometry(), object.attributes()];
    if (attributes.activeSpace === rhino.ActiveSpace.PageSpace)
      this.omit(["object on a layout", "objects on layouts"]);
    else if (this.isHidden(attributes)) this.omit(["hidden object", "hidden objects"]);
    else if (geometry instanceof rhino.Curve) this.addCurve(geometry, placement, place);
    else if (geometry instanceof rhino.Point)
      this.points.push(this.placed(geometry.location, placement, place));
    else if (geometry instanceof rhino.PointCloud) {
      checkLimit(this.size + geometry.count, "control points", place);
      for (const point of geometry.getPoints()) this.points.push(this.placed(point, placement, place));
    } else if (geometry instanceof rhino.InstanceReference) {
      const ids = this.model.instanceDefinitions().findId(geometry.parentIdefId)?.getObjectIds() ?? [];
      const members = (ids as string[]).flatMap((id) => this.byId.get(id) ?? []);
      if (members.length === 0) this.omit(["block of another file", "blocks of other files"]);
      const inner = placementOf(geometry.xform, placement);
      for (const member of members) this.add(member, inner, place, depth + 1);
    } else {
      const types = Object.keys(NOUNS) as (keyof typeof NOUNS)[];
      const type = types.find((name) => rhino.ObjectType[name] === geometry?.objectType);
      this.omit(type ? NOUNS[type] : ["other object", "other objects"]);
    }
  }

  private placed(point: readonly number[], placement: Placement, place: string): Vec3 {
    checkLimit(++this.size, "control points", place);
    const position = placement(point);
    if (position.some(Number.isNaN))
      throw new InputError(`${place}: a coordinate is no number`, "Find the object with SelBadObjects.");
    return checkPoint(position, place);
  }

  private addCurve(curve: Curve, placement: Placement, place: string): void {
    // Segment by segment, a line stays a line and only the arcs need their weights.
    if (curve instanceof this.rhino.PolyCurve) {
      for (let i = 0; i < curve.segmentCount; i++) this.addCurve(curve.segmentCurve(i), placement, place);
      return;
    }
    checkLimit(this.curves.length + 1, "curves", place);
    const nurbs = curve.toNurbsCurve();
    if (!nurbs)
      throw new InputError(
        `${place}: the curve is not valid`,
        "Find it with SelBadObjects, and draw it again.",
      );
    const list = nurbs.points();
    const homogeneous = times(list.count, (i) => list.get(i));
    this.curves.push({
      place,
      degree: nurbs.degree,
      knots: withOuterKnots(nurbs.knots().toList()),
      points: homogeneous.map(([x, y, z, w]) => this.placed([x / w, y / w, z / w], placement, place)),
      weights: nurbs.isRational ? homogeneous.map((point) => point[3]) : undefined,
    });
  }
}

/** The indices of the layers that are off, or below one that is. */
function hiddenAmong(layers: readonly Layer[]): Set<number> {
  const hidden = new Set(layers.filter(({ visible }) => !visible));
  const children = groupBy(layers, ({ parentLayerId }) => parentLayerId);
  for (const { id } of hidden) for (const child of children.get(id) ?? []) hidden.add(child);
  return new Set([...hidden].map(({ index }) => index));
}
