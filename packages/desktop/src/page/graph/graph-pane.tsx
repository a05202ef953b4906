import { useLayoutEffect, useReducer, useRef, useState, type CSSProperties, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { CommandButton, Icon } from "../controls/icon";
import { useStudio } from "../state/store";
import { camera, ZOOM } from "./camera";
import { onCanvasKey } from "./canvas-keys";
import { SIZES, type Box } from "./geometry";
import { listenToCanvas } from "./gestures";
import { leaveTo } from "./grouping";
import { itemsOf } from "./layout";
import { Minimap } from "./minimap";
import { NodeSearch } from "./node-search";
import { ReteView } from "./rete-view";
import { SlotContent } from "./slots";
import { WireSearch } from "./wire-search";

const SIZE_VARIABLES = Object.fromEntries(
  Object.entries(SIZES).map(([name, size]) => [`--size-${name}`, `${size}px`]),
);
const GRID = 24;

function Marquee({ box }: { box: Box }): ReactNode {
  const [left, top] = camera.onScreen([box.left, box.top]);
  const [right, bottom] = camera.onScreen([box.right, box.bottom]);
  return <div className="marquee" style={{ left, top, width: right - left, height: bottom - top }} />;
}

/** The groups that have been entered. Each but the last leads back out. */
function Breadcrumb(): ReactNode {
  const scope = useStudio(({ scope }) => scope);
  const name = useStudio(({ graph }) => graph?.name);
  if (scope.length === 0) return null;
  return (
    <nav className="breadcrumb" aria-label="Groups" data-testid="breadcrumb">
      {[name, ...scope.slice(0, -1)].map((step, depth) => (
        <button key={depth} className="quiet" onClick={() => leaveTo(depth)}>
          {step}
        </button>
      ))}
      <strong aria-current="location">{scope.at(-1)}</strong>
    </nav>
  );
}

/** For a screen reader, since the focus stays on the canvas while the arrows move the selection. */
function Selected(): ReactNode {
  const names = useStudio(({ selection }) => selection.join(", "));
  return (
    <p className="unseen" aria-live="polite">
      {names && `Selected: ${names}`}
    </p>
  );
}

export function GraphPane(): ReactNode {
  const canvas = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ReteView>();
  const [marquee, setMarquee] = useState<Box>();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const search = useStudio(({ search }) => search);
  const split = useStudio(({ preferences }) => preferences.split);
  const isEmpty = useStudio(({ sheet }) => itemsOf(sheet.document).length === 0);

  useLayoutEffect(() => {
    const created = new ReteView(canvas.current!, redraw);
    const life = new AbortController();
    const resizes = new ResizeObserver(redraw);
    resizes.observe(canvas.current!);
    listenToCanvas(canvas.current!, created, setMarquee, life.signal);
    setView(created);
    camera.focus();
    return () => {
      life.abort();
      resizes.disconnect();
      created.destroy();
    };
  }, []);
  useLayoutEffect(() => camera.frame([], ZOOM.legible), [split]);

  const { x = 0, y = 0, k = 1 } = view?.area.area.transform ?? {};
  const spacing = GRID * k * (k < 0.5 ? 4 : 1);
  const grid = { backgroundPosition: `${x}px ${y}px`, backgroundSize: `${spacing}px ${spacing}px` };
  return (
    <section className="graph-pane" aria-label="Graph" style={SIZE_VARIABLES as CSSProperties}>
      <div className="tools">
        <CommandButton command="addNode">
          <Icon name="add" /> Node
        </CommandButton>
        <CommandButton command="addNote">
          <Icon name="note" /> Note
        </CommandButton>
        <CommandButton command="arrange">
          <Icon name="arrange" /> Arrange
        </CommandButton>
        <CommandButton command="fit">
          <Icon name="frame" /> Frame
        </CommandButton>
        <Breadcrumb />
        <span className="zoom">{Math.round(100 * k)}%</span>
      </div>
      <div className="sheet" style={grid}>
        <div
          ref={canvas}
          className="canvas"
          role="application"
          aria-label="Nodes. The arrow keys select one, W wires it, and Enter edits it."
          data-testid="canvas"
          tabIndex={0}
          onKeyDown={onCanvasKey}
        />
        <Selected />
        {view &&
          [...view.slots].map(([element, slot]) =>
            createPortal(<SlotContent slot={slot} view={view} />, element, slot.id),
          )}
        {isEmpty && (
          <p className="invitation">
            <strong>Double-click to add a node</strong>
            Or draw a loop in the view. From a node’s output, drag a wire to an empty place, and pick from the
            nodes that fit.
          </p>
        )}
        {view && <Minimap visible={camera.visible()} />}
      </div>
      {marquee && <Marquee box={marquee} />}
      {search?.node ? <WireSearch at={search.at} node={search.node} /> : search && <NodeSearch {...search} />}
    </section>
  );
}
