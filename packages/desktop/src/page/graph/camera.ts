import { clamp } from "@ribbonflow/geometry";
import type { Area } from "rete-area-plugin";
import { state } from "../state/store";
import { boxAround, type Box, type Point } from "./geometry";
import { boxOf, itemsOf } from "./layout";

export const ZOOM = { min: 0.15, legible: 0.62, max: 2 };
const MARGIN = 16;

/** Where the graph's canvas is looking. Points are in the graph's own coordinates unless they say otherwise. */
class Camera {
  private view?: { area: Area; element: HTMLElement };

  attach(area: Area, element: HTMLElement): void {
    this.view = { area, element };
  }

  /** Lets the graph's keys act. */
  focus(): void {
    this.view?.element.focus({ preventScroll: true });
  }

  /** In the window's pixels. */
  onScreen([x, y]: Point): Point {
    const { left, top } = this.view!.element.getBoundingClientRect();
    const { transform } = this.view!.area;
    return [left + transform.x + x * transform.k, top + transform.y + y * transform.k];
  }

  under({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left, top } = this.view!.element.getBoundingClientRect();
    const { x, y, k } = this.view!.area.transform;
    return [(clientX - left - x) / k, (clientY - top - y) / k];
  }

  visible(): Box {
    const { x, y, k } = this.view!.area.transform;
    const { clientWidth, clientHeight } = this.view!.element;
    return { left: -x / k, top: -y / k, right: (clientWidth - x) / k, bottom: (clientHeight - y) / k };
  }

  /** Where new things go: under the pointer, or near the middle when that is elsewhere. */
  pointer(): Point {
    const { area, element } = this.view!;
    if (element.matches(":hover")) return [area.pointer.x, area.pointer.y];
    const { left, top, right, bottom } = this.visible();
    return [0.6 * left + 0.4 * right, 0.7 * top + 0.3 * bottom];
  }

  lookAt([x, y]: Point, zoom?: number): void {
    const { area, element } = this.view!;
    const k = (area.transform.k = zoom ?? area.transform.k);
    void area.translate(
      Math.round(element.clientWidth / 2 - x * k),
      Math.round(element.clientHeight / 2 - y * k),
    );
  }

  /** Pans as little as brings this item into view. */
  reveal(id: string): void {
    // A new Patch has yet to come back from the host.
    if (!this.view || !itemsOf(state.sheet.document).includes(id)) return;
    const box = boxOf(state.sheet.document, id, state.sheet.types);
    const { left, top, right, bottom } = this.visible();
    const shift = (before: number, after: number): number =>
      before < 0 ? before - MARGIN : after > 0 ? Math.min(after + MARGIN, before) : 0;
    const [dx, dy] = [shift(box.left - left, box.right - right), shift(box.top - top, box.bottom - bottom)];
    if (dx || dy) this.lookAt([(left + right) / 2 + dx, (top + bottom) / 2 + dy]);
  }

  /** Brings these items into view, or all if none is named. What is too long at the `least` zoom shows its start. */
  frame(ids: readonly string[], least = ZOOM.min): void {
    const { document, types } = state.sheet;
    const boxes = (ids.length > 0 ? ids : itemsOf(document)).map((id) => boxOf(document, id, types));
    if (!this.view || boxes.length === 0) return;
    const { left, top, right, bottom } = boxAround(boxes);
    const { clientWidth, clientHeight } = this.view.element;
    const [width, height] = [clientWidth - 2 * MARGIN, clientHeight - 2 * MARGIN];
    const zoom = clamp(Math.min(width / (right - left), height / (bottom - top)), least, 1);
    this.lookAt([Math.min((left + right) / 2, left + width / zoom / 2), (top + bottom) / 2], zoom);
  }
}

export const camera = new Camera();
