import { fromEvent, merge, take, takeUntil } from "rxjs";
import { state, update } from "../state/store";
import { camera } from "./camera";
import { boxAround, boxAt, overlap, type Box } from "./geometry";
import { boxOf, itemsOf } from "./layout";
import type { ReteView } from "./rete-view";

const CLICK_PIXELS = 4;

/** Calls `move` and `end` for the rest of one press. */
export function followPress(move: (event: PointerEvent) => void, end?: (event: PointerEvent) => void): void {
  const end$ = merge(
    ...["pointerup", "pointercancel"].map((type) => fromEvent<PointerEvent>(window, type)),
  ).pipe(take(1));
  fromEvent<PointerEvent>(window, "pointermove").pipe(takeUntil(end$)).subscribe(move);
  end$.subscribe(end);
}

function selectByBox(press: PointerEvent, show: (box?: Box) => void): void {
  const start = camera.under(press);
  const kept = press.shiftKey || press.ctrlKey || press.metaKey ? state.selection : [];
  update({ selection: kept });
  followPress(
    (event) => {
      const box = boxAround([boxAt(start, 0, 0), boxAt(camera.under(event), 0, 0)]);
      const { document, types } = state.sheet;
      const inside = itemsOf(document).filter((id) => overlap(box, boxOf(document, id, types)));
      update({ selection: [...new Set([...kept, ...inside])] });
      show(box);
    },
    () => show(undefined),
  );
}

/** What the empty canvas does, besides rete's panning and zooming, until the signal is aborted. */
export function listenToCanvas(
  canvas: HTMLElement,
  view: ReteView,
  showBox: (box?: Box) => void,
  signal: AbortSignal,
): void {
  const search = (event: MouseEvent): void => update({ search: { at: camera.under(event) } });
  const onPress = (press: PointerEvent): void => {
    if (press.target !== canvas || state.wiring || view.isSpaceDown) return;
    if (press.button === 0 && press.pointerType !== "touch") selectByBox(press, showBox);
    const isClick = ({ x, y }: PointerEvent): boolean => Math.hypot(x - press.x, y - press.y) < CLICK_PIXELS;
    if (press.button === 2)
      followPress(
        () => undefined,
        (release) => isClick(release) && search(release),
      );
  };
  const onKey = ({ type, key }: KeyboardEvent): void => {
    if (key === " ") view.isSpaceDown = type === "keydown";
    if (key === "Escape" && state.wiring) view.cancelWire();
  };
  canvas.addEventListener("pointerdown", onPress, { signal, capture: true });
  canvas.addEventListener("dblclick", (event) => event.target === canvas && search(event), { signal });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  for (const type of ["keydown", "keyup"] as const) addEventListener(type, onKey, { signal });
}
