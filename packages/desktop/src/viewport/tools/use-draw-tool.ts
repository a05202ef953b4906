import { deepEqual, type Json } from "@ribbonflow/engine";
import { rounded, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { heightOver, imageIn } from "@ribbonflow/geometry/ribbons";
import { useCallback, useEffect, useState } from "react";
import { CatmullRomCurve3, Vector3 } from "three";
import { snapped } from "../grip";
import type { Context } from "../scene";
import type { Ink } from "../stage/ink-layer";
import { pickPoint } from "../stage/picking";
import { accentOf, dotStroke, polylineStrokes } from "../stage/strokes";
import { gridFor, gridStepOf, gridStrokes, pointOnGrid, type Grid } from "./grid";
import { ontoMirror, type Bench, type Tool } from "./tool";

interface Spot {
  readonly point: Vec3;
  readonly normal: Vec3;
}

export interface DrawTool extends Tool {
  readonly isSmooth: boolean;
  /** Absent until there are enough points. */
  readonly finish?: () => void;
}

const KINDS = {
  loop: {
    least: 3,
    start: "Click the corners of a new patch.",
    end: "Click the first point, or press Enter, to close it.",
  },
  hole: {
    least: 3,
    start: "Click round the hole, on the surface.",
    end: "Click the first point, or press Enter, to cut it.",
  },
  guide: {
    least: 2,
    start: "Click along a curve for the surface to follow.",
    end: "Press Enter to finish, and then drag its points.",
  },
};

const PREVIEW_STEPS = 12;
/** More would only lengthen the saved graph. */
const DIGITS = 10;

export const tidy = (point: Vec3): Vec3 => point.map((value) => rounded(value, DIGITS)) as unknown as Vec3;

function previewOf(points: readonly Vec3[], isSmooth: boolean, isClosed: boolean): Float64Array {
  if (!isSmooth || points.length < 3) return Float64Array.from(points.flat());
  const curve = new CatmullRomCurve3(
    points.map((point) => new Vector3(...point)),
    isClosed,
    "chordal",
  );
  return Float64Array.from(
    curve.getPoints(PREVIEW_STEPS * points.length).flatMap((point) => point.toArray()),
  );
}

/** Curves before a mirror count only on the side that it keeps. */
function onKeptSide(points: readonly Vec3[], mirror: Context["mirror"]): readonly Vec3[] {
  const isLost = mirror && points.every((point) => mirror.keeps * heightOver(mirror, point) < 0);
  return isLost ? points.map((point) => imageIn(mirror, point)) : points;
}

/** Draws a loop, a hole or a guide, point by point. */
export function useDrawTool({
  stage,
  scene,
  options,
  isDark,
  setOptions,
  design,
}: Bench): DrawTool | undefined {
  const { tool } = options;
  const { outline, subject, mirror } = scene.context;
  const [spots, setSpots] = useState<readonly Spot[]>([]);
  const [pointed, setPointed] = useState<{ spot?: Spot; grid?: Grid }>({});
  const gridNow = (): Grid | undefined =>
    tool === "hole" ? undefined : stage && gridFor(stage.orbit, gridStepOf(options, stage.orbit));
  useEffect(() => {
    setSpots([]);
    setPointed({ grid: gridNow() });
  }, [tool]);
  const isSmooth = Boolean(options.smooth[tool]) || (tool === "hole" && outline?.on === "ribbons");

  const ink = useCallback<Ink>(() => {
    const points = [...spots, ...(pointed.spot && !spots.includes(pointed.spot) ? [pointed.spot] : [])].map(
      ({ point }) => point,
    );
    return [
      ...(pointed.grid ? gridStrokes(pointed.grid, isDark) : []),
      ...(points.length > 1
        ? polylineStrokes(previewOf(points, isSmooth, tool !== "guide"), accentOf(isDark), 2)
        : []),
      ...points.map((point, i) => dotStroke(point, accentOf(isDark), i === 0 ? 11 : 7)),
    ];
  }, [spots, pointed, isSmooth, isDark]);
  if (!stage || !(tool === "loop" || tool === "hole" || tool === "guide")) return undefined;
  const { orbit } = stage;

  function spotAt(place: Vec2): Spot | undefined {
    const earlier = pickPoint(orbit, Float64Array.from(spots.flatMap(({ point }) => point)), place);
    if (earlier !== undefined) return spots[earlier];
    const [hit, grid] = [
      tool === "hole" || options.drawsOnSurface ? stage!.hitAt(place) : undefined,
      gridNow(),
    ];
    if (hit && (grid || hit.pane === scene.main))
      return { point: tidy(ontoMirror(hit.point, mirror, orbit)), normal: tidy(hit.normal) };
    if (!grid) return undefined;
    const point = snapped(pointOnGrid(grid, orbit, place), options.snaps ? grid.step : undefined);
    return { point: tidy(ontoMirror(point, mirror, orbit)), normal: grid.normal };
  }

  function finish(): void {
    const points = spots.map(({ point }) => point);
    const step: { do: string } & Record<string, Json> =
      tool === "guide"
        ? { do: "line", points, smooth: isSmooth }
        : outline?.on === "ribbons"
          ? { do: "hole", points, normals: spots.map(({ normal }) => normal) }
          : { do: "loop", points: onKeptSide(points, mirror), smooth: isSmooth };
    if (tool === "loop") design({ kind: "loop", points, smooth: isSmooth });
    else
      design({ kind: "draw", sheet: tool === "guide" ? { on: "guides", node: subject! } : outline!, step });
    setOptions({ tool: "select" });
  }

  const { least, start, end } = KINDS[tool];
  const isEnough = spots.length >= least;
  return {
    hint:
      spots.length === 0 ? start : `${isEnough ? end : "Click the next point."} Backspace takes one back.`,
    isOver: spots.includes(pointed.spot!),
    ink,
    isSmooth,
    finish: isEnough ? finish : undefined,
    hover(place) {
      const next = { spot: place && spotAt(place), grid: gridNow() };
      if (!deepEqual(next, pointed)) setPointed(next);
    },
    click(place) {
      const spot = spotAt(place);
      if (spot && !spots.includes(spot)) setSpots([...spots, spot]);
      else if (spot && isEnough) finish();
    },
    onKey(key) {
      if (key === "enter" && isEnough) finish();
      else if (key === "backspace") setSpots(spots.slice(0, -1));
      else return false;
      return true;
    },
  };
}
