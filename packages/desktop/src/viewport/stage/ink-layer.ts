import { subtract, times, type Vec3 } from "@ribbonflow/geometry";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  GreaterDepth,
  Group,
  Mesh,
  ShaderMaterial,
} from "three";
import type { Orbit } from "./orbit";

/** A line with round ends, `width` CSS pixels wide. One of no length is a dot. */
export interface Stroke {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly color: Vec3;
  readonly width: number;
}

/** Makes strokes once they are drawn: a drag changes them more often than there are frames. */
export type Ink = () => readonly Stroke[];

const VERTEX = /* glsl */ `
  attribute vec3 far;
  attribute vec3 ink;
  // Which end, which edge, and the width.
  attribute vec3 corner;
  uniform vec2 pane;
  uniform float unitsPerPixel, lift;
  varying vec3 color;
  // Along and across the line, its length and its radius, in pixels.
  varying vec4 place;

  void main() {
    vec4 from = modelViewMatrix * vec4(position, 1.0);
    vec4 to = modelViewMatrix * vec4(far, 1.0);
    vec2 run = (to.xy - from.xy) / unitsPerPixel;
    float span = length(run);
    vec2 along = span > 1e-3 ? run / span : vec2(1.0, 0.0);
    float reach = corner.z / 2.0 + 1.0;
    vec4 end = corner.x < 0.0 ? from : to;
    // A line that lies on a sloping surface must not sink into it.
    end.z += lift * unitsPerPixel;
    gl_Position = projectionMatrix * end;
    gl_Position.xy += 2.0 * reach * (corner.x * along + corner.y * vec2(-along.y, along.x)) / pane;
    place = vec4(corner.x < 0.0 ? -reach : span + reach, corner.y * reach, span, corner.z / 2.0);
    color = ink;
  }`;

const FRAGMENT = /* glsl */ `
  uniform float opacity;
  varying vec3 color;
  varying vec4 place;

  void main() {
    float away = length(vec2(place.x - clamp(place.x, 0.0, place.z), place.y));
    gl_FragColor = vec4(color, opacity * clamp((place.w - away) / length(vec2(dFdx(place.y), dFdy(place.y))) + 0.5, 0.0, 1.0));
  }`;

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** A quad for each stroke. Instancing would be shorter, but is slow where WebGL is drawn in software. */
function geometryOf(strokes: readonly Stroke[], origin: Vec3): BufferGeometry {
  const [position, far, ink, corner] = times(4, () => new Float32Array(12 * strokes.length));
  const index = new Uint32Array(6 * strokes.length);
  strokes.forEach(({ from, to, color, width }, stroke) => {
    const [start, end] = [subtract(from, origin), subtract(to, origin)];
    CORNERS.forEach(([whichEnd, whichEdge], k) => {
      const at = 12 * stroke + 3 * k;
      position.set(start, at);
      far.set(end, at);
      ink.set(color, at);
      corner.set([whichEnd, whichEdge, width], at);
    });
    index.set(
      [0, 1, 2, 0, 2, 3].map((k) => 4 * stroke + k),
      6 * stroke,
    );
  });
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(index, 1));
  for (const [name, array] of Object.entries({ position, far, ink, corner }))
    geometry.setAttribute(name, new BufferAttribute(array, 3));
  return geometry;
}

/** Antialiased lines and dots, each over those before it. */
export class InkLayer extends Group {
  private readonly uniforms = { pane: { value: [1, 1] }, unitsPerPixel: { value: 1 } };
  private readonly meshes: Mesh<BufferGeometry, ShaderMaterial>[];
  private ink?: Ink;

  /** They are drawn `lift` pixels nearer than they are, and with the opacity `hidden` behind the surface. */
  constructor(order: number, lift: number, hidden = 0) {
    super();
    const pass = (opacity: number): ShaderMaterial =>
      new ShaderMaterial({
        vertexShader: VERTEX,
        fragmentShader: FRAGMENT,
        uniforms: { ...this.uniforms, lift: { value: lift }, opacity: { value: opacity } },
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
        forceSinglePass: true,
      });
    const behind = hidden > 0 ? [Object.assign(pass(hidden), { depthFunc: GreaterDepth })] : [];
    this.meshes = [...behind, pass(1)].map((material) => new Mesh(new BufferGeometry(), material));
    for (const mesh of this.meshes) this.add(Object.assign(mesh, { frustumCulled: false }));
    this.renderOrder = order;
  }

  show(ink: Ink, { width, height, unitsPerPixel }: Orbit): void {
    this.uniforms.pane.value = [width, height];
    this.uniforms.unitsPerPixel.value = unitsPerPixel;
    if (ink === this.ink) return;
    this.ink = ink;
    const strokes = ink();
    this.visible = strokes.length > 0;
    if (!this.visible) return;
    this.meshes[0].geometry.dispose();
    const geometry = geometryOf(strokes, strokes[0].from);
    for (const mesh of this.meshes) mesh.geometry = geometry;
    this.position.set(...strokes[0].from);
  }

  override dispose(): void {
    for (const { geometry, material } of this.meshes) for (const part of [geometry, material]) part.dispose();
  }
}
