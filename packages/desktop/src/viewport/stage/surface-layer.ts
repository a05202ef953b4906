import { dot, modulo, type Vec3 } from "@ribbonflow/geometry";
import { rgb } from "@ribbonflow/registry/drawing";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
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
  readonly wireframe: boolean;
  readonly isStale: boolean;
  readonly isDark: boolean;
}

const COLORS = {
  light: { front: "#b4cdec", back: "#d9c3a5", part: "#d5d9df" },
  dark: { front: "#9db9de", back: "#b9a58a", part: "#9aa1ab" },
};

/** A surface and its wireframe. */
export class SurfaceLayer extends Group {
  private geometry = new BufferGeometry();
  private pane: Pane = {};
  private readonly material = new ShaderMaterial({
    vertexShader: SURFACE_VERTEX,
    fragmentShader: SURFACE_FRAGMENT,
    side: DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  private readonly skin = new Mesh(this.geometry, this.material);
  private readonly wires = new Mesh(
    this.geometry,
    new MeshBasicMaterial({ color: "#1c2430", wireframe: true, transparent: true, opacity: 0.38 }),
  );

  constructor() {
    super();
    this.add(this.skin, this.wires);
    this.skin.frustumCulled = this.wires.frustumCulled = false;
  }

  show(pane: Pane, finish: Finish): void {
    const { shape } = pane;
    this.visible = Boolean(shape);
    if (!shape) return;
    this.load(pane);
    this.position.set(...shape.origin);
    this.wires.visible = finish.wireframe;
    const { spacing = 1, up = [0, 0, 1], range = [0, 1] } = finish;
    const colors = Object.entries(COLORS[finish.isDark ? "dark" : "light"]).map(([name, color]) => [
      name,
      rgb(color),
    ]);
    const values = {
      paint: PAINTS[finish.paint],
      level: [...up, modulo(dot(up, shape.origin), spacing)],
      staleness: finish.isStale ? 0.85 : 0,
      range,
      spacing,
      ...Object.fromEntries(colors),
    };
    for (const [name, value] of Object.entries(values))
      (this.material.uniforms[name] ??= { value }).value = value;
  }

  override dispose(): void {
    for (const part of [this.geometry, this.material, this.wires.material]) part.dispose();
  }

  /** While the triangles stay, as they do in a drag, the buffers are refilled in place. */
  private load(pane: Pane): void {
    const { shape, triangles, owners, field } = pane;
    const isNew = triangles !== this.pane.triangles || owners !== this.pane.owners;
    if (isNew) {
      this.geometry.dispose();
      this.geometry = this.skin.geometry = this.wires.geometry = new BufferGeometry();
      this.geometry.setIndex(new BufferAttribute(triangles!, 1));
      this.fill(
        "owned",
        Float32Array.from(owners!, (owner) => Number(owner >= 0)),
        1,
      );
    }
    if (isNew || shape !== this.pane.shape) {
      this.fill("position", shape!.positions, 3);
      this.fill("normal", shape!.normals, 3);
    }
    if (isNew || field !== this.pane.field)
      this.fill("value", field?.values ?? new Float32Array(owners!.length), 1);
    this.pane = pane;
  }

  private fill(name: string, array: Float32Array, size: number): void {
    const attribute = this.geometry.getAttribute(name) as BufferAttribute | undefined;
    if (attribute) Object.assign(attribute, { array, needsUpdate: true });
    else this.geometry.setAttribute(name, new BufferAttribute(array, size));
  }
}
