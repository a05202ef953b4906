import type { Edit, Graph } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { edgesAt, reachedAlong } from "./chosen-edge";
import type { DesignStep } from "./design-step";
import { DEFAULT_OPTIONS, requestFor, type SetOptions, type ToolName } from "./options";
import { Dock } from "./panels/dock";
import { DrawCard } from "./panels/draw-card";
import { EdgeCard } from "./panels/edge-card";
import { Legend } from "./panels/legend";
import { OpenLoops } from "./panels/open-loops";
import { Overlay } from "./panels/overlay";
import { PartHints } from "./panels/part-hints";
import { Readout } from "./panels/readout";
import { SectionCard } from "./panels/section-card";
import { SelectionEditor } from "./panels/selection-editor";
import { Status } from "./panels/status";
import { SurfaceList } from "./panels/surface-list";
import { ToolStrip } from "./panels/tool-strip";
import { Toolbar } from "./panels/toolbar";
import { isSameHover, type Pointing } from "./pointing";
import type { Scene, ViewRequest } from "./scene";
import { TOOLS, toolsFor } from "./tools/catalog";
import type { Bench } from "./tools/tool";
import { useDrawTool } from "./tools/use-draw-tool";
import { usePointTool } from "./tools/use-point-tool";
import { useSketchTool } from "./tools/use-sketch-tool";
import { useCamera } from "./use-camera";
import { useGestures } from "./use-gestures";
import { useKeys } from "./use-keys";
import { useLastGood } from "./use-last-good";
import type { Phase } from "./use-net";
import { usePartClicks } from "./use-part-clicks";
import { useSelection } from "./use-selection";
import { useSights, type Hover } from "./use-sights";
import { useFraming, useStage } from "./use-stage";
import "./viewport.css";

export interface ViewportProps {
  readonly scene: Scene;
  readonly request: ViewRequest;
  readonly theme: "light" | "dark";
  onRequest(request: ViewRequest): void;
  /** The edits of a drag replace each other, and its `commit` ends one step of the history. */
  onEdit(edits: Edit[], phase: Phase): void;
  /** One step of the history. */
  onDesign(step: DesignStep): void;
  /** With its groups dissolved, and with every edit so far, which the scene may not show yet. */
  graphNow(): Graph;
}

const CANVAS_HELP =
  "The surface. Drag to orbit, right-drag to pan, scroll to zoom. Square brackets select a point, and the arrows move it.";

export function Viewport({
  scene: latest,
  request,
  theme,
  onRequest,
  onEdit,
  onDesign,
  graphNow,
}: ViewportProps): ReactNode {
  const scene = useLastGood(latest);
  const { main, context } = scene;
  const root = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useStage(canvas);

  const [given, replaceOptions] = useState(DEFAULT_OPTIONS);
  const setOptions: SetOptions = (change) => replaceOptions((before) => ({ ...before, ...change }));
  const tools = toolsFor(scene);
  const name = tools.includes(given.tool) ? given.tool : "select";
  // A tool must not lie in wait for the next model.
  useEffect(() => void (name === given.tool || setOptions({ tool: name })), [name, given.tool]);
  const options = { ...given, tool: name, showNet: given.showNet && Boolean(TOOLS[name].showsNet) };
  const [hover, replaceHover] = useState<Hover>({});
  const setHover = (next: Hover): void =>
    replaceHover((before) => (isSameHover(before, next) ? before : next));

  const wanted = JSON.stringify(requestFor(options, request.node, context));
  useEffect(() => {
    if (wanted !== JSON.stringify(request)) onRequest(JSON.parse(wanted));
  }, [wanted]);

  function view(surface: string): void {
    const { node, item } = context.surfaces!.find((one) => one.name === surface)!;
    setOptions({
      patch: item,
      points: [],
      net: undefined,
      edgeAt: undefined,
      eyes: { ...options.eyes, [surface]: true },
    });
    onRequest({ ...request, node, patch: item });
  }

  function design(step: DesignStep): void {
    onDesign(step);
    // The new patch is the one to work on next.
    if (step.kind === "loop" && request.node) onRequest({ ...request, node: undefined });
  }

  function pickTool(tool: ToolName): void {
    setOptions({ tool, edgeAt: undefined });
    canvas.current!.focus();
  }

  const commit = (edits: Edit[]): void => onEdit(edits, "commit");
  const bench: Bench = {
    stage: stage ?? undefined,
    scene,
    options,
    setOptions,
    design,
    isDark: theme === "dark",
  };
  const selection = useSelection(bench, onEdit);
  const part = usePartClicks(context.openings, graphNow, commit);
  const [drawTool, pointTool, sketchTool] = [
    useDrawTool(bench),
    usePointTool(bench),
    useSketchTool(bench, graphNow, commit),
  ];
  const tool = drawTool ?? pointTool ?? sketchTool;
  const edges = useMemo(
    () => edgesAt(context, options.edgeAt),
    [context.edges, context.mirror, options.edgeAt],
  );
  const reached = useMemo(() => edges[0] && reachedAlong(main, edges[0]), [main, edges]);
  const { sights, plane } = useSights(bench, selection, hover, edges, tool?.ink);
  useFraming(bench.stage, scene, sights, selection);
  const [shown, setShown] = useState<Vec3>();
  const camera = useCamera(bench.stage, scene, setShown);
  const pointing: Pointing = { ...bench, selection, part, view };
  const gestures = useGestures(pointing, tool, setHover);
  useKeys(root, pointing, camera, tool, gestures.cancel);

  const isEmpty = !main.shape && !selection.net && !main.notice;
  return (
    <div
      ref={root}
      className="vp"
      data-testid="viewport"
      data-vertices={(main.shape?.positions.length ?? 0) / 3}
      data-revision={context.revision}
      data-stale={Boolean(context.stale)}
    >
      <Toolbar bench={bench} onLock={selection.lock} />
      <div className="vp-body">
        <div className="vp-table">
          <ToolStrip tools={tools} tool={name} onChange={pickTool} />
          <div className="vp-stage" data-split={sights.length > 1}>
            <canvas
              ref={canvas}
              data-testid="viewport-canvas"
              data-tool={name}
              data-over={
                Boolean(tool?.isOver || hover.point) || hover.loop !== undefined || hover.face !== undefined
              }
              tabIndex={0}
              aria-label={CANVAS_HELP}
              {...gestures.handlers}
            />
            {stage && (
              <Overlay
                {...{ stage, scene, hover, shown }}
                box={gestures.box}
                onLoop={name === "select" ? part.clickLoop : undefined}
                marks={(at) =>
                  name === "faces" && <OpenLoops sketch={context.sketch!} tool={sketchTool!} at={at} />
                }
                onAxis={camera.lookAlong}
                onFit={camera.frame}
              />
            )}
            {stage === null && (
              <p className="vp-empty">This browser has no WebGL, so the surface cannot be drawn.</p>
            )}
            {stage && isEmpty && !tool && (
              <p className="vp-empty">Choose Loop on the left, and click out the corners of a patch.</p>
            )}
            <Status
              scene={scene}
              viewed={request.node}
              showsNet={Boolean(selection.net)}
              setOptions={setOptions}
            >
              {context.openings && !tool && (
                <PartHints
                  openings={context.openings}
                  isRemoving={name === "remove"}
                  face={hover.face}
                  onRestore={(face) => part.changeFaces({ restore: [face] })}
                />
              )}
              {tool && (
                <p className="vp-hint" role="status" data-testid={sketchTool ? "sketch-hint" : "tool-hint"}>
                  {tool.hint}
                </p>
              )}
              {context.surfaces && context.surfaces.length > 1 && (
                <SurfaceList {...{ options, setOptions }} surfaces={context.surfaces} onView={view} />
              )}
            </Status>
            <div className="vp-foot">
              <div className="vp-stack">
                {hover.hit && <Readout scene={scene} hit={hover.hit} pixel={stage!.orbit.unitsPerPixel} />}
                {plane && (
                  <SectionCard
                    section={options.section!}
                    offset={plane.offset}
                    onChange={(section) => setOptions({ section })}
                  />
                )}
                <Legend {...{ options, setOptions }} painting={sights[0].finish} />
              </div>
              {drawTool ? (
                <DrawCard bench={bench} tool={drawTool} />
              ) : edges.length > 0 ? (
                <EdgeCard edges={edges} reached={reached} design={design} />
              ) : (
                selection.picked &&
                !tool && <SelectionEditor key={String(options.points)} {...{ bench, selection }} />
              )}
            </div>
          </div>
        </div>
        <Dock {...{ bench, camera, hover, setHover }} />
      </div>
    </div>
  );
}
