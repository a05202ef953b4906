import { legendTicks, RAMP } from "@ribbonflow/registry/drawing";
import type { ReactNode } from "react";
import type { Painting } from "../modes";

export function Legend({ painting: { label, paint, range } }: { readonly painting: Painting }): ReactNode {
  if (!label) return null;
  return (
    <div className="vp-card vp-legend" data-testid="legend">
      <span>{label}</span>
      {paint === "colors" && range && (
        <div className="vp-ramp" style={{ background: `linear-gradient(to right, ${RAMP.join()})` }}>
          {legendTicks(range).map(({ place, label: tick }) => (
            <span key={tick} style={{ left: `${100 * place}%` }}>
              {tick}
            </span>
          ))}
        </div>
      )}
    </div>
  );
}
