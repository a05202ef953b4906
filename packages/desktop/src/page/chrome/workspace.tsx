import { flatten } from "@ribbonflow/engine";
import { clamp } from "@ribbonflow/geometry";
import { useState, type CSSProperties, type PointerEvent, type ReactNode } from "react";
import { Viewport } from "../../viewport/viewport";
import { followPress } from "../graph/gestures";
import { GraphPane } from "../graph/graph-pane";
import { Inspector } from "../inspector/inspector";
import { themeOf } from "../state/commands";
import { design, edit, setView } from "../state/editing";
import { documentOf, state, useStudio } from "../state/store";

function ViewportPane(): ReactNode {
  const scene = useStudio(({ scene }) => scene);
  const request = useStudio(({ view }) => view);
  const theme = useStudio(themeOf);
  return (
    <section className="viewport-pane" aria-label="Viewport">
      <Viewport
        {...{ scene, request, theme }}
        onRequest={setView}
        onEdit={edit}
        onDesign={design}
        graphNow={() => flatten(documentOf(state))}
      />
    </section>
  );
}

const SHARE = { least: 0.15, most: 0.7 };
const GROWTH: Record<string, number> = {
  ArrowUp: 0.05,
  ArrowRight: 0.05,
  ArrowDown: -0.05,
  ArrowLeft: -0.05,
};

/** The viewport, the inspector and the graph, with a bar that shares the room out. */
export function Workspace({ isCovered }: { isCovered: boolean }): ReactNode {
  const split = useStudio(({ preferences }) => preferences.split ?? "below");
  const scope = useStudio(({ scope }) => String(scope));
  const [shares, setShares] = useState({ below: 0.38, beside: 0.42 });

  const setShare = (share: number): void =>
    setShares({ ...shares, [split]: clamp(share, SHARE.least, SHARE.most) });

  function resize(press: PointerEvent): void {
    press.preventDefault();
    const { left, bottom, width, height } = press.currentTarget.parentElement!.getBoundingClientRect();
    followPress(({ x, y }) => {
      setShare(split === "below" ? (bottom - y) / height : (x - left) / width);
    });
  }

  return (
    <div
      className={`workspace ${split}`}
      inert={isCovered}
      style={{ "--share": `${100 * shares[split]}%` } as CSSProperties}
    >
      <ViewportPane />
      <Inspector />
      <div
        className="divider"
        role="separator"
        aria-label="Size of the graph"
        aria-orientation={split === "below" ? "horizontal" : "vertical"}
        aria-valuenow={Math.round(100 * shares[split])}
        tabIndex={0}
        onPointerDown={resize}
        onKeyDown={({ key }) => GROWTH[key] && setShare(shares[split] + GROWTH[key])}
      />
      <GraphPane key={scope} />
    </div>
  );
}
