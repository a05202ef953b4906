import { pointAt, subtract } from "@ribbonflow/geometry";
import { BufferGeometry, DoubleSide, Float32BufferAttribute, Mesh, MeshBasicMaterial } from "three";
import type { Strips } from "../scene";

/** Ribbons, as translucent bands from the boundary to their second rows. */
export class BandLayer extends Mesh<BufferGeometry, MeshBasicMaterial> {
  private strips?: Strips;

  constructor() {
    super(
      new BufferGeometry(),
      new MeshBasicMaterial({
        color: "#eda52b",
        transparent: true,
        opacity: 0.38,
        side: DoubleSide,
        depthWrite: false,
      }),
    );
    this.frustumCulled = false;
  }

  show(strips: Strips | undefined): void {
    this.visible = Boolean(strips?.some(({ inner }) => inner));
    if (!strips || !this.visible || strips === this.strips) return;
    this.strips = strips;
    const origin = pointAt(strips[0].outer, 0);
    const corners: number[] = [];
    for (const { outer, inner } of strips)
      for (let i = 1; inner && i < inner.length / 3; i++) {
        const [a, b, c, d] = [
          pointAt(outer, i - 1),
          pointAt(outer, i),
          pointAt(inner, i),
          pointAt(inner, i - 1),
        ];
        for (const corner of [a, b, c, a, c, d]) corners.push(...subtract(corner, origin));
      }
    this.geometry.dispose();
    this.geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(corners, 3));
    this.position.set(...origin);
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
