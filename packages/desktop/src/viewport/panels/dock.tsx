import { pointAt } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { jointLines } from "../pointing";
import type { JointRow } from "../scene";
import type { Bench } from "../tools/tool";
import type { Camera } from "../use-camera";
import type { Hover } from "../use-sights";
import { ContinuityTable } from "./continuity-table";
import { DomainView } from "./domain-view";
import { Findings } from "./findings";
import { Notes } from "./notes";

interface DockProps {
  readonly bench: Bench;
  readonly camera: Camera;
  readonly hover: Hover;
  setHover(hover: Hover): void;
}

/** The panels beside the surface. */
export function Dock({
  bench: { scene, options, setOptions, design },
  camera,
  hover,
  setHover,
}: DockProps): ReactNode {
  const { main, beside, context } = scene;
  const { findings = [], notes = [], patches = 0, isPlanar } = context;
  const table = options.showTable && main.continuity && !isPlanar;
  const warns = options.showTable && findings.length > 0;
  const domain = (options.showDomain || isPlanar) && context.domain;
  if (!table && !domain && !warns) return null;

  function pick({ patch }: JointRow, joint: number): void {
    const line = jointLines(main)[joint];
    camera.show(line);
    setOptions({
      points: [],
      edgeAt: line.length > 0 ? pointAt(line, Math.floor(line.length / 6)) : undefined,
      ...(patches > 1 ? { patch } : { side: joint === options.side ? undefined : joint }),
    });
  }

  return (
    <div className="vp-dock" data-tall={Boolean(domain && (options.isDockTall || isPlanar))}>
      {warns && (
        <Findings
          findings={findings}
          onShow={camera.show}
          onRemedy={({ set }) => design({ kind: "set", set })}
        />
      )}
      {table && (
        <ContinuityTable {...{ main, beside }} onHover={(joint) => setHover({ joint })} onPick={pick} />
      )}
      {table && notes.length > 0 && <Notes title={context.openings ? "Openings" : "Notes"} notes={notes} />}
      {domain && (
        <DomainView
          {...{ domain, options, setOptions }}
          title={patches > 1 ? `Patch ${domain.patch + 1}` : "Domain"}
          vertex={hover.vertex}
          onHover={(vertex) => setHover({ vertex })}
        />
      )}
    </div>
  );
}
