import { deepEqual, type Edit, type Graph } from "@ribbonflow/engine";
import { dot, scale, type Vec3 } from "@ribbonflow/geometry";
import { threeQuarters, type Viewpoint } from "@ribbonflow/geometry/views";
import { useEffect, useRef, useState, type ReactNode } from "react";
import type { DesignStep } from "./design-step";
import { editsOf, unlocked } from "./moves";
import { AXES, DEFAULT_OPTIONS, requestFor, type Constraint, type SetOptions } from "./options";
import { ContinuityTable } from "./panels/continuity-table";
import { DomainView } from "./panels/domain-view";
import { Legend } from "./panels/legend";
import { Notes } from "./panels/notes";
import { OpenLoops } from "./panels/open-loops";
import { Overlay } from "./panels/overlay";
import { PartHints } from "./panels/part-hints";
import { PointEditor } from "./panels/point-editor";
import { Status } from "./panels/status";
import { Toolbar } from "./panels/toolbar";
import type { Net, Scene, ViewRequest } from "./scene";
import { useGestures } from "./use-gestures";
import { useLastGood } from "./use-last-good";
import { useNet, type Phase } from "./use-net";
import { useSights, type Hover } from "./use-sights";
import { useSketchTool } from "./use-sketch-tool";
import { subjectOf, useStage } from "./use-stage";
import "./viewport.css";

export interface ViewportProps {
  readonly scene: Scene;
  readonly request: ViewRequest;
  readonly theme: "light" | "dark";
  onRequest(request: ViewRequest): void;
  /** The edits of a drag replace each other, and its `commit` ends one step of the history. */
  onEdit(edits: Edit[], phase: Phase): void;
  /** One step of the history. */
  onDesign?(step: DesignStep): void;
  /** With its groups dissolved, and with every edit so far, which the scene may not show yet. */
  graphNow(): Graph;
}

const CONSTRAINT_KEYS: Record<string, Constraint> = { v: "view", x: "x", y: "y", z: "z", n: "normal" };

/** Front, right and top, as on Blender's number pad. */
const VIEW_KEYS: Record<string, Vec3> = { 1: [0, -1, 0], 3: AXES.x, 7: AXES.z };

export function Viewport({
  scene: latest,
  request,
  theme,
  onRequest,
  onEdit,
  graphNow,
}: ViewportProps): ReactNode {
  const scene = useLastGood(latest);
  const { main, beside, context } = scene;
  const root = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [given, replaceOptions] = useState(DEFAULT_OPTIONS);
  const canRemove = Boolean(context.openings?.removal);
  const isRemoving = given.isRemoving && canRemove;
  const sketchTool = context.sketch && given.sketchTool;
  const options = { ...given, isRemoving, sketchTool, showNet: given.showNet && !isRemoving && !sketchTool };
  const setOptions: SetOptions = (change) => replaceOptions((before) => ({ ...before, ...change }));
  // The tool must not lie in wait for the next part.
  useEffect(() => void (canRemove || setOptions({ isRemoving: false })), [canRemove]);
  useEffect(() => void (context.sketch || setOptions({ sketchTool: undefined })), [!context.sketch]);
  const [hover, replaceHover] = useState<Hover>({});
  const setHover = (next: Hover): void => replaceHover((before) => (deepEqual(before, next) ? before : next));
  const [net, send] = useNet(context, onEdit);
  const tool = useSketchTool(scene, sketchTool, theme === "dark", graphNow, (edits) =>
    onEdit(edits, "commit"),
  );
  const sights = useSights(scene, net, options, hover, theme === "dark", tool?.ink);
  const stage = useStage(canvas, scene, sights, net);
  const gestures = useGestures({
    stage: stage ?? undefined,
    scene,
    net,
    options,
    tool,
    setOptions,
    setHover,
    send,
    onEdit,
    graphNow,
  });

  const wanted = JSON.stringify(requestFor(options, request.node, context));
  useEffect(() => {
    if (wanted !== JSON.stringify(request)) onRequest(JSON.parse(wanted));
  }, [wanted]);

  const commit = (changed: Net): void => send(options.isLocked ? changed : unlocked(changed), "commit");
  function lock(isLocked: boolean): void {
    setOptions({ isLocked });
    if (!isLocked && !deepEqual(editsOf(net!), editsOf(unlocked(net!)))) send(unlocked(net!), "commit");
  }

  function frame(view?: Viewpoint): void {
    if (view) stage?.orbit.look(view);
    stage?.fit(subjectOf(scene));
  }

  /** Looking along an axis a second time shows the other side. */
  function lookAlong(axis: Vec3): void {
    const towards = stage && dot(stage.orbit.frame[2], axis) > 0.9999 ? scale(axis, -1) : axis;
    frame({ towards, up: axis[2] ? AXES.y : AXES.z });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as Element;
    // Pointing at the viewport is enough, since the focus often still lies in the graph.
    const isMeant = root.current!.contains(target) || root.current!.matches(":hover");
    if (
      !isMeant ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      target.closest("input, select, textarea, dialog")
    )
      return;
    const key = event.key.toLowerCase();
    if (key === "f") frame();
    else if (key === "home" || key === "0") frame(context.view ?? threeQuarters());
    else if (key === "escape")
      void (gestures.cancel() || setOptions({ point: undefined, isRemoving: false, sketchTool: undefined }));
    else if (key in VIEW_KEYS) lookAlong(VIEW_KEYS[key]);
    else if (key in CONSTRAINT_KEYS) setOptions({ constraint: CONSTRAINT_KEYS[key] });
    else return;
    event.preventDefault();
  }
  useEffect(() => {
    addEventListener("keydown", onKeyDown, { capture: true });
    return () => removeEventListener("keydown", onKeyDown, { capture: true });
  });

  const found = options.point === undefined ? -1 : (net?.keys.indexOf(options.point) ?? -1);
  const selected = found >= 0 && (options.showNet || !main.shape) ? found : undefined;
  const isEmpty = !main.shape && !net;
  const table = options.showTable && main.continuity && !context.isPlanar;
  const domain = (options.showDomain || context.isPlanar) && context.domain;
  return (
    <div
      ref={root}
      className="vp"
      data-testid="viewport"
      data-vertices={(main.shape?.positions.length ?? 0) / 3}
      data-revision={context.revision}
      data-stale={Boolean(context.stale)}
    >
      <Toolbar context={context} options={options} setOptions={setOptions} onLock={lock} />
      <div className="vp-body">
        <div className="vp-stage" data-split={sights.length > 1}>
          <canvas
            ref={canvas}
            data-testid="viewport-canvas"
            data-over={
              tool?.isOver ||
              hover.point !== undefined ||
              hover.loop !== undefined ||
              hover.face !== undefined
            }
            tabIndex={0}
            aria-label="The surface. Drag to orbit, right-drag to pan, scroll to zoom."
            {...gestures.handlers}
          />
          {stage && !isEmpty && (
            <Overlay
              {...{ stage, scene, net, selected, hover }}
              onLoop={options.isRemoving ? undefined : gestures.clickLoop}
              marks={(at) =>
                sketchTool === "faces" && <OpenLoops sketch={context.sketch!} tool={tool!} at={at} />
              }
              onAxis={lookAlong}
              onFit={() => frame()}
            />
          )}
          {stage === null && (
            <p className="vp-empty">This browser has no WebGL, so the surface cannot be drawn.</p>
          )}
          {stage && isEmpty && !main.notice && (
            <p className="vp-empty">Surfaces and control points appear here.</p>
          )}
          <Status scene={scene} viewed={request.node} setOptions={setOptions}>
            {context.openings && (
              <PartHints
                openings={context.openings}
                isRemoving={options.isRemoving}
                face={hover.face}
                onRestore={(face) => gestures.changeFaces({ restore: [face] })}
              />
            )}
            {tool && (
              <p className="vp-hint" data-testid="sketch-hint">
                {tool.hint}
              </p>
            )}
          </Status>
          <div className="vp-foot">
            <Legend painting={sights[0].finish} />
            <span className="vp-spacer" />
            {net && selected !== undefined && (
              <PointEditor
                key={options.point}
                {...{ net, options, setOptions }}
                point={selected}
                onChange={commit}
              />
            )}
          </div>
        </div>
        {(table || domain) && (
          <div className="vp-dock" data-tall={Boolean(domain && (options.isDockTall || context.isPlanar))}>
            {table && (
              <ContinuityTable
                {...{ main, beside }}
                onHover={(joint) => setHover({ joint })}
                onPick={({ patch }, joint) =>
                  setOptions(
                    context.patches! > 1 ? { patch } : { side: joint === options.side ? undefined : joint },
                  )
                }
              />
            )}
            {table && context.notes?.length ? <Notes notes={context.notes} /> : null}
            {domain && (
              <DomainView
                {...{ domain, options, setOptions }}
                title={context.patches! > 1 ? `Patch ${domain.patch + 1}` : "Domain"}
                vertex={hover.vertex}
                onHover={(vertex) => setHover({ vertex })}
              />
            )}
          </div>
        )}
      </div>
    </div>
  );
}
