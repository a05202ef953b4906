import { angleBetween, norm, reject, subtract, sum, toDegrees } from "@ribbonflow/geometry";
import type { Errors, Reached } from "@ribbonflow/registry";
import type { RimSample } from "./rim";

/** Errors below these count as none: a fraction of the diagonal, degrees, and a curvature times the diagonal. */
export const TOLERANCE = { gap: 1e-4, tangent: 0.5, curvature: 0.5 };

/** A tight bend is allowed this share of its curvature as well. */
const RELATIVE_CURVATURE = 0.05;

/** In degrees. A joint whose worst or whose median angle is larger is not called smooth, whatever the doubt. */
export const TOO_COARSE = { worst: 10, median: 3 };

export const LEVELS: readonly Reached["reached"][] = ["open", "G0", "G1", "G2"];

/** It is never above what was aimed for: errors can be small, or hidden in doubt, without being zero. */
export function levelOf({ gap, tangent, curvature = Infinity }: Errors, aim = 2): Reached["reached"] {
  const missed = [gap > TOLERANCE.gap, tangent > TOLERANCE.tangent, curvature > TOLERANCE.curvature, true];
  return LEVELS[Math.min(missed.indexOf(true), aim + 1)];
}

export type SamplePair = readonly [RimSample, RimSample];

/**
 * The worst errors between two surfaces along a curve. What they reach is judged by the part of each error
 * that the samples' own doubt cannot explain, so that a coarse mesh of a smooth joint still counts as smooth.
 * A large error that is mostly doubt proves nothing either way.
 */
export function measureJoint(
  pairs: readonly SamplePair[],
  diagonal: number,
  { aim, wantsCurvature }: { aim: number; wantsCurvature: boolean },
): Reached {
  let [gap, tangent, curvature, sureTangent, sureCurvature] = [0, 0, 0, 0, 0];
  let steep = 0;
  for (const pair of pairs) {
    const a = pair[0].contact;
    const b = pair[1].contact;
    const angle = toDegrees(angleBetween(a.normal, b.normal));
    const jump =
      wantsCurvature && !pair[0].isRough && !pair[1].isRough ? Math.abs(a.form[2] - b.form[2]) * diagonal : 0;
    const excess = jump - RELATIVE_CURVATURE * Math.abs(b.form[2]) * diagonal;
    gap = Math.max(gap, norm(reject(subtract(a.point, b.point), b.tangent)) / diagonal);
    tangent = Math.max(tangent, angle);
    curvature = Math.max(curvature, jump);
    if (angle > TOO_COARSE.median) steep++;
    if (angle <= TOLERANCE.tangent && excess <= TOLERANCE.curvature) continue;
    const doubts = pair.flatMap(({ doubt }) => doubt?.() ?? []);
    sureTangent = Math.max(sureTangent, angle - toDegrees(sum(doubts.map((doubt) => doubt.tangent))));
    sureCurvature = Math.max(sureCurvature, excess - diagonal * sum(doubts.map((doubt) => doubt.curvature)));
  }
  const level = levelOf(
    {
      gap,
      tangent: sureTangent,
      curvature: wantsCurvature ? sureCurvature : undefined,
    },
    aim,
  );
  const isInDoubt =
    level === "G0"
      ? aim > 0 && tangent > Math.max(TOO_COARSE.worst, 2 * sureTangent)
      : level !== "open" && (tangent > TOO_COARSE.worst || 2 * steep > pairs.length);
  const reached = isInDoubt ? "unknown" : level;
  return { gap, tangent, ...(wantsCurvature && { curvature }), reached };
}
