import { deepEqual, problemOf, type Host, type Snapshot } from "@ribbonflow/engine";
import { listed, memoize } from "@ribbonflow/geometry";
import type { Viewpoint } from "@ribbonflow/geometry/views";
import {
  fieldType,
  notesOf,
  partType,
  ribbonsType,
  surfaceType,
  type Registry,
  type Surface,
} from "@ribbonflow/registry";
import { defaultView, partView } from "@ribbonflow/registry/drawing";
import {
  EMPTY_SCENE,
  type Context,
  type Pane,
  type Scene,
  type SceneUpdate,
  type ViewRequest,
} from "../scene";
import { domainPane, planarOf, planarValues } from "./domain-pane";
import { edgesAmong } from "./edges";
import { editableAmong } from "./editable";
import { findingsOf } from "./findings";
import { GraphView } from "./graph-view";
import { netTypeOf } from "./nets";
import { sketchAmong } from "./network";
import { partAmong, partPane } from "./openings";
import { fieldPane, plainPane, sentField, shapeOf, surfacePane } from "./pane";
import { otherSchemes, SecondScheme } from "./second-scheme";
import { surfacesOf } from "./surfaces";

const UNLINKED = { vertices: new Uint32Array() };

function changes<T extends object>(before: T, after: T): { [Key in keyof T]?: T[Key] | null } | undefined {
  const keys = Object.keys({ ...before, ...after }) as (keyof T)[];
  const changed = keys.filter((key) => !deepEqual(before[key], after[key]));
  return changed.length > 0
    ? (Object.fromEntries(changed.map((key) => [key, after[key] ?? null])) as Partial<T>)
    : undefined;
}

/** The node whose surface stands for the viewed one: none for control points or a part, which show themselves. */
function surfaceNodeFor(graph: GraphView, viewed: string | undefined): string | undefined {
  const givesSurface = (node: string): boolean => graph.gives(node, surfaceType);
  if (viewed === undefined) return graph.upFrom().find(givesSurface);
  if (!givesSurface(viewed) && (netTypeOf(graph, viewed) || graph.gives(viewed, partType))) return undefined;
  const follows = (node: string): boolean => givesSurface(node) && graph.upFrom(node).includes(viewed);
  return graph.upFrom(viewed).find(givesSurface) ?? graph.upFrom().find(follows);
}

function guideNotes({ patches }: Surface): string[] {
  const names = new Set(patches.flatMap(({ guides = [] }) => guides.map(({ name }) => name)));
  return names.size > 0 ? [`Guided by ${listed([...names])}.`] : [];
}

/** Turns the values in a graph into what the viewport draws. */
export class SceneSource {
  private sent?: Scene;
  private lastView?: { readonly triangles: number; readonly view: Viewpoint };
  private readonly second: SecondScheme;
  private readonly panes = memoize((surface: Surface) => surfacePane(this.registry, surface));

  constructor(
    private readonly registry: Registry,
    host?: Host,
  ) {
    this.second = new SecondScheme(registry, host);
  }

  /** What has changed since the last call. Calls must not overlap. During a drag, continuity is not measured. */
  async update(snapshot: Snapshot, request: ViewRequest, { isDragging = false } = {}): Promise<SceneUpdate> {
    const held = isDragging ? this.sent : undefined;
    const scene = await this.sceneOf(new GraphView(this.registry, snapshot), request, held);
    const isWhole = !this.sent;
    const { main, beside, context } = this.sent ?? EMPTY_SCENE;
    this.sent = scene;
    return {
      isWhole,
      main: changes(main, scene.main),
      beside: changes(beside, scene.beside),
      context: changes(context, scene.context),
    };
  }

  /** Forgets what was sent: for a new page, or another graph. */
  reset(): void {
    this.sent = this.lastView = undefined;
  }

  dispose(): void {
    this.second.dispose();
  }

  private async sceneOf(graph: GraphView, request: ViewRequest, held?: Scene): Promise<Scene> {
    const viewed = graph.has(request.node) ? request.node : undefined;
    const node = surfaceNodeFor(graph, viewed);
    const chain = graph.upFrom(node ?? viewed);
    const surfaces = graph.values(node, surfaceType);
    const surface = surfaces.at(request.patch ?? 0) ?? surfaces.at(0);
    const cad = partAmong(graph, chain, surface);

    const patches = surface?.patches ?? [];
    const index =
      request.patch ??
      Math.max(
        0,
        patches.findIndex(({ blend }) => blend),
      );
    const patch = patches.at(index) ?? patches.at(0);
    const wanted = { ...request, patch: patch && patches.indexOf(patch) };
    const planars = viewed ? planarValues(graph, viewed) : [];
    const planar = planars.at(request.patch ?? 0) ?? planars.at(0) ?? (patch && planarOf(patch));
    const [field] = graph.values(viewed, fieldType);
    const main: Pane = surface
      ? {
          ...(await this.paneOf(surface, field ? {} : wanted, held?.main)),
          ...(field && { field: sentField(field) }),
        }
      : { ...(cad && partPane(cad.part)), notice: node && graph.trouble(node) };

    const sketch = held?.context.sketch ?? sketchAmong(graph, chain, surface);
    const editable = editableAmong(
      graph,
      // The ribbons of a mesh follow its vertices, which never move.
      cad?.part.isMesh ? chain.filter((one) => !graph.gives(one, ribbonsType)) : chain,
      { ...request, net: node ? request.net : viewed, strips: request.strips || !surface },
      patches.length === 1 ? patch : undefined,
    );
    const context: Context = {
      revision: graph.snapshot.revision,
      subject: node,
      view: surface ? this.viewOf(surface) : cad && partView(cad.part),
      ...editable,
      openings: cad?.openings,
      sketch,
      edges: request.edges
        ? (held?.context.edges ?? edgesAmong(graph, chain, { cad, sketch, surface }))
        : undefined,
      findings: held?.context.findings ?? findingsOf(graph, { surface, sketch, openings: cad?.openings }),
      surfaces: await surfacesOf(graph, { node, surface }, request, async (other) => ({
        ...plainPane(other),
        ...(request.field !== "blend" && (await fieldPane(this.registry, other, request))),
      })),
      notes: surface && [...notesOf(surface), ...(editable.pins ? [] : guideNotes(surface))],
      domain: planar &&
        request.domain && {
          ...domainPane(planar, request.domain),
          patch: wanted.patch ?? 0,
          vertices: ([patch, ...patches].find((one) => one?.mesh === planar.mesh) ?? UNLINKED).vertices,
        },
      isPlanar: planars.length > 0,
      patches: Math.max(patches.length, surfaces.length),
      schemes: surface && (held?.context.schemes ?? otherSchemes(this.registry, surface)),
    };
    if (!request.beside || !surface) this.second.dispose();
    const beside = request.beside && surface ? await this.besidePane(graph, node!, wanted, held?.beside) : {};
    return { main, beside, context };
  }

  private async paneOf(surface: Surface, request: ViewRequest, held?: Pane): Promise<Pane> {
    const fits = held && deepEqual(held.triangles, surface.triangles);
    const {
      field: _field,
      notice: _notice,
      ...pane
    } = fits ? { ...held, shape: shapeOf(surface) } : await this.panes(surface);
    return { ...pane, ...(await fieldPane(this.registry, surface, request)) };
  }

  private async besidePane(graph: GraphView, node: string, request: ViewRequest, held?: Pane): Promise<Pane> {
    try {
      return await this.paneOf(await this.second.surface(graph, node, request.beside!), request, held);
    } catch (error) {
      return { scheme: request.beside, notice: problemOf(error).message };
    }
  }

  /** It stays while the mesh does, so that contours do not swing during a drag. */
  private viewOf(surface: Surface): Viewpoint {
    const triangles = surface.triangles.length;
    if (this.lastView?.triangles !== triangles) this.lastView = { triangles, view: defaultView(surface) };
    return this.lastView.view;
  }
}
