import { legendTicks, RAMP } from "@ribbonflow/registry/drawing";
import type { ReactNode } from "react";
import type { Painting } from "../modes";
import type { Options, SetOptions } from "../options";
import { NumberField, Slider } from "./fields";
import { Toggle } from "./toggle";

interface LegendProps {
  readonly painting: Painting;
  readonly options: Options;
  readonly setOptions: SetOptions;
}

export function Legend({
  painting: { label, paint, range, turn, spacing },
  options: { stripes, lockedRange },
  setOptions,
}: LegendProps): ReactNode {
  if (!label) return null;
  return (
    <div className="vp-card vp-legend" role="group" aria-label="Legend" data-testid="legend">
      <span>{label}</span>
      {turn !== undefined && (
        <>
          <Slider
            label="Direction"
            value={turn}
            range={[0, 180, 5]}
            onChange={(value) => setOptions({ stripes: { ...stripes, turn: value } })}
          />
          <Slider
            label="Width"
            value={spacing!}
            range={[1, 30, 0.5]}
            onChange={(width) => setOptions({ stripes: { ...stripes, width } })}
          />
        </>
      )}
      {paint === "colors" && range && (
        <>
          <div className="vp-ramp" style={{ background: `linear-gradient(to right, ${RAMP.join()})` }}>
            {legendTicks(range).map(({ place, label: tick }) => (
              <span key={tick} style={{ left: `${100 * place}%` }}>
                {tick}
              </span>
            ))}
          </div>
          <div className="vp-row">
            <NumberField
              label=""
              name="Lowest value"
              digits={3}
              value={range[0]}
              accepts={(low) => low < range[1]}
              onChange={(low) => setOptions({ lockedRange: [low, range[1]] })}
            />
            <NumberField
              label=""
              name="Highest value"
              digits={3}
              value={range[1]}
              accepts={(high) => high > range[0]}
              onChange={(high) => setOptions({ lockedRange: [range[0], high] })}
            />
            <Toggle
              isOn={Boolean(lockedRange)}
              help="Keep this range of colours while the surface changes"
              onChange={(isOn) => setOptions({ lockedRange: isOn ? range : undefined })}
            >
              Lock
            </Toggle>
          </div>
        </>
      )}
    </div>
  );
}
