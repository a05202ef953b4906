import { useMemo, useState, type CSSProperties, type PointerEvent, type ReactNode } from "react";
import { useStudio } from "../state/store";
import { camera } from "./camera";
import { boxAround, boxAt, overlap, typeAt, type Box, type Point } from "./geometry";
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

/** The first corner of the canvas that no node is in. */
function freeCorner(boxes: readonly Box[], visible: Box): CSSProperties {
  const [width, height] = [(visible.right - visible.left) / 7, (visible.bottom - visible.top) / 4];
  const corners = [
    { left: 0, bottom: 0 },
    { right: 0, bottom: 0 },
    { right: 0, top: 0 },
    { left: 0, top: 0 },
  ];
  const isFree = (corner: CSSProperties): boolean => {
    const at: Point = [
      "left" in corner ? visible.left : visible.right - width,
      "top" in corner ? visible.top : visible.bottom - height,
    ];
    return !boxes.some((box) => overlap(box, boxAt(at, width, height)));
  };
  return corners.find(isFree) ?? corners[0];
}

export function Minimap({ visible }: { visible: Box }): ReactNode {
  const document = useStudio(({ sheet }) => sheet.document);
  const types = useStudio(({ sheet }) => sheet.types);
  const items = useMemo(
    () => itemsOf(document).map((id) => ({ id, box: boxOf(document, id, types) })),
    [document, types],
  );
  // Chosen once, so that it does not jump about while the user works.
  const [corner] = useState(() =>
    freeCorner(
      items.map(({ box }) => box),
      visible,
    ),
  );
  if (items.length === 0) return null;
  const { left, top, right, bottom } = boxAround(items.map(({ box }) => box));
  // With all in view it could only cover a node.
  if (left >= visible.left && top >= visible.top && right <= visible.right && bottom <= visible.bottom)
    return null;
  const viewBox = [left - PADDING, top - PADDING, right - left + 2 * PADDING, bottom - top + 2 * PADDING];
  return (
    <svg
      className="minimap"
      style={corner}
      aria-hidden="true"
      data-testid="minimap"
      viewBox={viewBox.join(" ")}
      onPointerDown={steer}
      onPointerMove={steer}
    >
      {items.map(({ id, box }) => {
        const [output] = Object.values(typeAt(document, id, types)?.outputs ?? {});
        return <rect key={id} rx={12} style={tinted(output)} {...rectangle(box)} />;
      })}
      <rect className="visible" {...rectangle(visible)} />
    </svg>
  );
}
