import type { ReactNode } from "react";
import type { Bench } from "../tools/tool";
import type { DrawTool } from "../tools/use-draw-tool";
import { SnapControls } from "./selection-editor";
import { Toggle } from "./toggle";

export function DrawCard({ bench, tool }: { readonly bench: Bench; readonly tool: DrawTool }): ReactNode {
  const { scene, options, setOptions } = bench;
  const isHole = options.tool === "hole";
  return (
    <div className="vp-card vp-row" role="group" aria-label="Drawing">
      {!(isHole && scene.context.outline?.on === "ribbons") && (
        <Toggle
          isOn={tool.isSmooth}
          help="One round curve through the points, with no corners"
          onChange={(isOn) => setOptions({ smooth: { ...options.smooth, [options.tool]: isOn } })}
        >
          Smooth
        </Toggle>
      )}
      {!isHole && scene.main.shape && (
        <Toggle
          isOn={options.drawsOnSurface}
          help="Put points on the surface under the pointer, and not on the grid"
          onChange={(drawsOnSurface) => setOptions({ drawsOnSurface })}
        >
          On surface
        </Toggle>
      )}
      {!isHole && <SnapControls {...bench} />}
      <button type="button" className="primary" disabled={!tool.finish} onClick={tool.finish}>
        Finish
      </button>
    </div>
  );
}
