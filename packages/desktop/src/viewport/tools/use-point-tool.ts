import { clamp, rounded, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { heightOver, imageIn } from "@ribbonflow/geometry/ribbons";
import { useCallback, useEffect, useState } from "react";
import type { Ink } from "../stage/ink-layer";
import { pickAlong, type Along } from "../stage/picking";
import { accentOf, dotStroke, inkOf, polylineStrokes } from "../stage/strokes";
import { ontoMirror, type Bench, type Tool } from "./tool";
import { tidy } from "./use-draw-tool";

const HINTS = {
  pin: "Click the surface to pin a point that it must pass through. Then drag the pin.",
  insert: "Click a side or a guide to give it one more control point. Its shape stays.",
  split: "Click a side to split it in two at a new corner.",
  edges: "Click an edge, and choose how smooth it is.",
};

/** Of a side: no piece is shorter. */
const SHORTEST = 0.02;
/** Of a side: a click this near its middle means that. */
const MIDDLE = 0.015;

/** The tools that act with one click, on the surface or on a line. */
export function usePointTool({
  stage,
  scene,
  options: { tool },
  isDark,
  setOptions,
  design,
}: Bench): Tool | undefined {
  const { sides = [], edges = [], pins, subject, mirror } = scene.context;
  const lines = (tool === "edges" ? edges : tool === "pin" ? [] : sides).map(({ points }) => points);
  const [target, setTarget] = useState<Partial<Along>>({});
  useEffect(() => setTarget({}), [tool]);
  const ink = useCallback<Ink>(
    () => [
      ...lines.flatMap((points, line) =>
        line === target.line
          ? polylineStrokes(points, accentOf(isDark), 5)
          : polylineStrokes(points, inkOf(isDark), 0.8),
      ),
      ...(target.point && tool !== "edges" ? [dotStroke(target.point, inkOf(isDark), 10)] : []),
    ],
    [scene.context.sides, scene.context.edges, tool, target, isDark],
  );
  if (!stage || !(tool === "pin" || tool === "insert" || tool === "split" || tool === "edges"))
    return undefined;

  function under(place: Vec2): Partial<Along> {
    const [{ orbit }, hit] = [stage!, stage!.hitAt(place)];
    if (tool !== "pin") return pickAlong(orbit, lines, place, hit?.point) ?? {};
    return hit?.pane === scene.main ? { point: ontoMirror(hit.point, mirror, orbit) } : {};
  }

  function pin(point: Vec3): void {
    design({
      kind: "draw",
      sheet: { on: "guides", node: subject! },
      step: { do: "pin", points: [tidy(point)] },
    });
    const count = pins?.keys.filter((key) => key.startsWith("pin/")).length ?? 0;
    setOptions({ tool: "select", gizmo: "translate", points: [`pin/${count}`], ofPins: true });
  }

  /** Curves before a mirror count only on the side that it keeps. */
  function onKeptSide(along: Along): Along {
    if (
      !mirror ||
      sides[along.line].sheet.node === pins?.sheet?.node ||
      sides[along.line].sheet.on !== "curves"
    )
      return along;
    if (mirror.keeps * heightOver(mirror, along.point) >= 0) return along;
    const [x, y] = stage!.orbit.projector()(imageIn(mirror, along.point));
    return pickAlong(stage!.orbit, lines, [x, y]) ?? along;
  }

  function cut({ line, at }: Along): void {
    const share = Math.abs(at - 0.5) < MIDDLE ? 0.5 : rounded(clamp(at, SHORTEST, 1 - SHORTEST), 4);
    design({
      kind: "draw",
      sheet: sides[line].sheet,
      step: { do: tool, curve: sides[line].index, at: share },
    });
    setOptions({ tool: "select", points: [] });
  }

  return {
    hint:
      tool === "edges" && edges[target.line ?? -1]
        ? `Click to choose how smooth ${edges[target.line!].name.toLowerCase()} is.`
        : HINTS[tool],
    isOver: Boolean(target.point),
    ink,
    hover(place) {
      const next = place ? under(place) : {};
      if (next.point || target.point) setTarget(next);
    },
    click(place) {
      const found = under(place);
      if (tool === "edges") setOptions({ edgeAt: found.point });
      else if (found.point && tool === "pin") pin(found.point);
      else if (found.point) cut(onKeptSide(found as Along));
    },
  };
}
