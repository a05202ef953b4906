import { own } from "@ribbonflow/engine";
import { useMemo, type PointerEvent, type ReactNode } from "react";
import { documentOf, useStudio } from "../state/store";
import { camera } from "./camera";
import { boxAround, type Box } from "./geometry";
import { boxOf, itemsOf } from "./layout";
import { tinted } from "./node-card";

const PADDING = 60;

const rectangle = ({ left, top, right, bottom }: Box): object => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

function steer(event: PointerEvent<SVGSVGElement>): void {
  if (event.buttons !== 1) return;
  event.currentTarget.setPointerCapture(event.pointerId);
  const toGraph = event.currentTarget.getScreenCTM()!.inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toGraph);
  camera.lookAt([x, y]);
}

export function Minimap({ visible }: { visible: Box }): ReactNode {
  const document = useStudio(documentOf);
  const types = useStudio(({ types }) => types);
  const items = useMemo(
    () => itemsOf(document).map((id) => ({ id, box: boxOf(document, id, types) })),
    [document, types],
  );
  if (items.length === 0) return null;
  const { left, top, right, bottom } = boxAround(items.map(({ box }) => box));
  const viewBox = [left - PADDING, top - PADDING, right - left + 2 * PADDING, bottom - top + 2 * PADDING];
  return (
    <svg
      className="minimap"
      data-testid="minimap"
      viewBox={viewBox.join(" ")}
      onPointerDown={steer}
      onPointerMove={steer}
    >
      {items.map(({ id, box }) => {
        const [output] = Object.values(types.nodes.get(own(document.nodes, id)?.type ?? "")?.outputs ?? {});
        return <rect key={id} rx={12} style={tinted(output)} {...rectangle(box)} />;
      })}
      <rect className="visible" {...rectangle(visible)} />
    </svg>
  );
}
