import { dot, modulo, type Vec3 } from "@ribbonflow/geometry";
import { rgb } from "@ribbonflow/registry/drawing";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  ShaderMaterial,
} from "three";
import type { Pane } from "../scene";
import { PAINTS, SURFACE_FRAGMENT, SURFACE_VERTEX } from "./surface-shader";

export interface Finish {
  readonly paint: keyof typeof PAINTS;
  readonly range?: readonly [number, number];
  /** From one band or line to the next. */
  readonly spacing?: number;
  /** The normal of the contours' planes. */
  readonly up?: Vec3;
  /** Of the stripes on the screen, in degrees. */
  readonly turn?: number;
  readonly wireframe: boolean;
  readonly isStale: boolean;
  readonly isDark: boolean;
}

/** The points whose product with `normal` is `offset`. */
export interface Plane {
  readonly normal: Vec3;
  readonly offset: number;
}

const COLORS = {
  light: { front: "#b4cdec", back: "#d9c3a5", part: "#d5d9df" },
  dark: { front: "#9db9de", back: "#b9a58a", part: "#9aa1ab" },
};

/** The corners with those of new faces first, and how many those are. Old and new faces share vertices. */
function newFirst(triangles: Uint32Array, faceOf?: Int32Array): [corners: Uint32Array, count: number] {
  if (!faceOf) return [triangles, triangles.length];
  const [fresh, old] = [true, false].map((isNew) =>
    triangles.filter((_, corner) => faceOf[Math.floor(corner / 3)] < 0 === isNew),
  );
  const corners = new Uint32Array(triangles.length);
  corners.set(fresh);
  corners.set(old, fresh.length);
  return [corners, fresh.length];
}

/** A surface and its wireframe. */
export class SurfaceLayer extends Group {
  private geometry = new BufferGeometry();
  private pane: Pane = {};
  /** For new faces, and for a part's own. */
  private readonly materials = [true, false].map(
    (isNew) =>
      new ShaderMaterial({
        vertexShader: SURFACE_VERTEX,
        fragmentShader: SURFACE_FRAGMENT,
        uniforms: { isNew: { value: isNew } },
        side: DoubleSide,
        polygonOffset: true,
        polygonOffsetFactor: 1,
        polygonOffsetUnits: 1,
      }),
  );
  private readonly skin = new Mesh(this.geometry, this.materials);
  private readonly wires = new Mesh(
    this.geometry,
    new MeshBasicMaterial({ color: "#1c2430", wireframe: true, transparent: true, opacity: 0.38 }),
  );

  constructor() {
    super();
    this.add(this.skin, this.wires);
    this.skin.frustumCulled = this.wires.frustumCulled = false;
  }

  /** What lies in front of `cut` is left out. */
  show(pane: Pane, finish: Finish, cut?: Plane): void {
    const { shape } = pane;
    this.visible = Boolean(shape);
    if (!shape) return;
    this.load(pane);
    this.position.set(...shape.origin);
    this.wires.visible = finish.wireframe;
    const { spacing = 1, up = [0, 0, 1], range = [0, 1], turn = 0 } = finish;
    const colors = Object.entries(COLORS[finish.isDark ? "dark" : "light"]).map(([name, color]) => [
      name,
      rgb(color),
    ]);
    const values = {
      paint: PAINTS[finish.paint],
      level: [...up, modulo(dot(up, shape.origin), spacing)],
      cut: cut ? [...cut.normal, dot(cut.normal, shape.origin) - cut.offset] : [0, 0, 0, -1],
      across: [Math.cos(MathUtils.degToRad(turn)), Math.sin(MathUtils.degToRad(turn))],
      staleness: finish.isStale ? 0.85 : 0,
      range,
      spacing,
      ...Object.fromEntries(colors),
    };
    for (const { uniforms } of this.materials)
      for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
  }

  override dispose(): void {
    for (const part of [this.geometry, ...this.materials, this.wires.material]) part.dispose();
  }

  /** While the triangles stay, as they do in a drag, the buffers are refilled in place. */
  private load(pane: Pane): void {
    const { shape, triangles, faceOf, field } = pane;
    const isNew = triangles !== this.pane.triangles || faceOf !== this.pane.faceOf;
    if (isNew) {
      this.geometry.dispose();
      this.geometry = this.skin.geometry = this.wires.geometry = new BufferGeometry();
      const [index, count] = newFirst(triangles!, faceOf);
      this.geometry.setIndex(new BufferAttribute(index, 1));
      this.geometry.addGroup(0, count, 0);
      this.geometry.addGroup(count, index.length - count, 1);
    }
    if (isNew || shape !== this.pane.shape) {
      this.fill("position", shape!.positions, 3);
      this.fill("normal", shape!.normals, 3);
    }
    if (isNew || field !== this.pane.field)
      this.fill("value", field?.values ?? new Float32Array(shape!.positions.length / 3), 1);
    this.pane = pane;
  }

  private fill(name: string, array: Float32Array, size: number): void {
    const attribute = this.geometry.getAttribute(name) as BufferAttribute | undefined;
    if (attribute) Object.assign(attribute, { array, needsUpdate: true });
    else this.geometry.setAttribute(name, new BufferAttribute(array, size));
  }
}
