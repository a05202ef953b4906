import { shortNumber } from "@ribbonflow/geometry";
import type { Reached } from "@ribbonflow/registry";
import { CONTINUITY_COLORS } from "@ribbonflow/registry/drawing";
import { Fragment, memo, type ReactNode } from "react";
import type { Continuity, JointRow, Pane } from "../scene";

interface TableProps {
  readonly main: Pane;
  readonly beside: Pane;
  onHover(joint: number | undefined): void;
  onPick(row: JointRow, joint: number): void;
}

const LEVELS = Object.keys(CONTINUITY_COLORS) as Reached["reached"][];

const Level = ({ reached, children }: { reached: Reached["reached"]; children?: ReactNode }): ReactNode => (
  <span className="vp-level">
    <i style={{ background: CONTINUITY_COLORS[reached] }} />
    {reached}
    {children}
  </span>
);

/** Errors this small are rounding. */
const error = (value: number, unit = ""): string =>
  (value < 1e-12 ? "0" : value < 1e-3 || value >= 10 ? shortNumber(value, 2) : value.toPrecision(2)) + unit;

const Cells = memo(function Cells({
  row,
  hasCurvature,
}: {
  row?: JointRow;
  hasCurvature: boolean;
}): ReactNode {
  return (
    <>
      <td>{row && <Level reached={row.reached}>{row.isCrease && <small>crease</small>}</Level>}</td>
      <td className="vp-number">{row && error(row.gap)}</td>
      <td className="vp-number">{row && error(row.tangent, "°")}</td>
      {hasCurvature && (
        <td className="vp-number">{row?.curvature === undefined ? "–" : error(row.curvature)}</td>
      )}
    </>
  );
});

const Faults = ({ count, noun }: { count: number; noun: string }): ReactNode => (
  <span className={count > 0 ? "vp-bad" : undefined}>
    {count === 1 ? `1 ${noun}` : `${count || "no"} ${noun}s`}
  </span>
);

const Totals = ({ name, area, volume, folds, intersections }: Continuity & { name?: string }): ReactNode => (
  <p className="vp-totals" data-testid="totals">
    {name && <b>{name}</b>}
    <span>area {shortNumber(area, 4)}</span>
    {volume !== undefined && <span>volume {shortNumber(volume, 4)}</span>}
    <Faults count={folds} noun="fold" />
    <Faults count={intersections} noun="intersection" />
  </p>
);

export function ContinuityTable({ main, beside, onHover, onPick }: TableProps): ReactNode {
  const { rows } = main.continuity!;
  const { reached } = main.joints!;
  const panes = beside.continuity ? [main, beside] : [main];
  const hasCurvature = panes.some(({ continuity }) =>
    continuity!.rows.some((row) => row.curvature !== undefined),
  );
  const counts = LEVELS.map((level) => [level, reached.filter((other) => other === level).length] as const);
  return (
    <section className="vp-panel vp-continuity">
      <header>
        <h2>Continuity</h2>
        {counts.map(
          ([level, count]) =>
            count > 0 && (
              <Level key={level} reached={level}>
                <small>{count}</small>
              </Level>
            ),
        )}
        <span className="vp-spacer" />
        {reached.length > rows.length && <small>worst {rows.length}</small>}
      </header>
      {panes.map(({ scheme, continuity }, index) => (
        <Totals key={index} name={panes.length > 1 ? scheme : undefined} {...continuity!} />
      ))}
      <div className="vp-scroll" hidden={rows.length === 0}>
        <table data-testid="continuity-table" onPointerLeave={() => onHover(undefined)}>
          <thead>
            <tr>
              <th />
              {panes.map(({ scheme }, index) => (
                <Fragment key={index}>
                  <th title="Errors that the coarseness of the mesh explains do not count against it">
                    {panes.length > 1 ? scheme : "Reached"}
                  </th>
                  <th className="vp-number" title="As a fraction of the diagonal">
                    Gap
                  </th>
                  <th className="vp-number" title="The largest angle between the tangent planes">
                    Tangent
                  </th>
                  {hasCurvature && (
                    <th className="vp-number" title="The largest jump across, times the diagonal">
                      Curvature
                    </th>
                  )}
                </Fragment>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, joint) => (
              <tr key={joint} onPointerEnter={() => onHover(joint)} onClick={() => onPick(row, joint)}>
                <th scope="row">
                  <button
                    type="button"
                    title="Show it, and choose how smooth it is"
                    onFocus={() => onHover(joint)}
                    onBlur={() => onHover(undefined)}
                  >
                    {row.name}
                  </button>
                </th>
                <Cells row={row} hasCurvature={hasCurvature} />
                {beside.continuity && (
                  <Cells
                    row={beside.continuity.rows.find(({ name }) => name === row.name)}
                    hasCurvature={hasCurvature}
                  />
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
