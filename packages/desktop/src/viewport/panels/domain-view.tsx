import { leastBy, times } from "@ribbonflow/geometry";
import { sideColor } from "@ribbonflow/registry/drawing";
import { useMemo, type PointerEvent, type ReactNode } from "react";
import type { Options, SetOptions } from "../options";
import type { DomainPane } from "../scene";
import { Toggle } from "./toggle";

interface DomainProps {
  readonly domain: DomainPane;
  readonly title: string;
  /** The surface's vertex under the pointer, here or in the canvas. */
  readonly vertex?: number;
  readonly options: Options;
  readonly setOptions: SetOptions;
  onHover(vertex: number | undefined): void;
}

/** How near a vertex the pointer must come, in units of the drawing. */
const REACH = 60;

export function DomainView({ domain, title, vertex, options, setOptions, onHover }: DomainProps): ReactNode {
  const { box, paths, labels, places, vertices } = domain;
  const lines = useMemo(
    () =>
      paths.map(({ role, side, data }, index) => (
        <path
          key={index}
          className={`vp-line-${role}`}
          d={data}
          stroke={side === undefined ? "currentColor" : sideColor(side)}
        />
      )),
    [paths],
  );

  function hover({ clientX, clientY, currentTarget }: PointerEvent<SVGSVGElement>): void {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
    const away = (own: number): number => Math.hypot(places[2 * own] - x, places[2 * own + 1] - y);
    const nearest = leastBy(
      times(places.length / 2, (own) => own),
      away,
    );
    onHover(away(nearest) > REACH ? undefined : vertices ? vertices[nearest] : nearest);
  }

  const marked = vertex === undefined ? -1 : (vertices?.indexOf(vertex) ?? vertex);
  const hasIsolines = paths.some(({ role }) => role === "h");
  return (
    <section className="vp-panel vp-domain" data-testid="domain-view">
      <header>
        <h2>{title}</h2>
        <span className="vp-spacer" />
        {hasIsolines && (
          <>
            <select
              aria-label="Isolines"
              title="Whose isolines to draw: h solid, s dashed"
              value={options.side ?? ""}
              onChange={({ target }) => setOptions({ side: target.value ? Number(target.value) : undefined })}
            >
              <option value="">All sides</option>
              {labels.map((_, side) => (
                <option key={side} value={side}>
                  Side {side + 1}
                </option>
              ))}
            </select>
            <Toggle
              isOn={options.showMesh}
              help="Draw the triangles"
              onChange={(showMesh) => setOptions({ showMesh })}
            >
              Mesh
            </Toggle>
          </>
        )}
        <Toggle
          isOn={options.isDockTall}
          help="Enlarge these panels"
          onChange={(isDockTall) => setOptions({ isDockTall })}
        >
          <svg className="vp-icon" viewBox="0 0 12 12" role="img" aria-label="Enlarge">
            <path d="M7 1.5h3.5V5M5 10.5H1.5V7M10.5 1.5 7 5M1.5 10.5 5 7" />
          </svg>
        </Toggle>
      </header>
      <svg
        viewBox={box.join(" ")}
        role="img"
        aria-label="The domain"
        onPointerMove={hover}
        onPointerLeave={() => onHover(undefined)}
      >
        {lines}
        {labels.map(([x, y], side) => (
          <text key={side} x={x} y={y} fill={sideColor(side)}>
            {side + 1}
          </text>
        ))}
        {marked >= 0 &&
          marked < places.length / 2 &&
          ["vp-spot-rim", "vp-spot"].map((name) => (
            <path key={name} className={name} d={`M${places[2 * marked]} ${places[2 * marked + 1]}h0`} />
          ))}
      </svg>
    </section>
  );
}
