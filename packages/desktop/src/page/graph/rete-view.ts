import { splitWire, type GraphDocument } from "@ribbonflow/engine";
import { ClassicPreset, NodeEditor } from "rete";
import { AreaExtensions, AreaPlugin, Drag, type RenderSignal } from "rete-area-plugin";
import { ConnectionPlugin } from "rete-connection-plugin";
import { change, changeSheet } from "../state/editing";
import { state, subscribe, update } from "../state/store";
import { camera, ZOOM } from "./camera";
import type { Point } from "./geometry";
import { itemsOf, positionOf, withPositions } from "./layout";
import { wireFlow, type Connection, type Schemes } from "./wire-flow";
import type { Socket } from "./wires";

type SocketSignal = RenderSignal<"socket", { nodeId: string; side: Socket["side"]; key: string }>;

/** An element that rete has made and placed, for React to fill. */
export type Slot =
  | { readonly kind: "item"; readonly id: string }
  /** A wire that is being dragged has a point for its loose end. */
  | {
      readonly kind: "wire";
      readonly id: string;
      readonly from: Socket | Point;
      readonly to: Socket | Point;
    };

function connectionsOf(document: GraphDocument): Connection[] {
  return Object.entries(document.nodes).flatMap(([target, { inputs }]) =>
    Object.entries(inputs).map(([targetInput, wire]) => {
      const { node: source, port: sourceOutput } = splitWire(wire);
      return { id: `${wire} ${target}.${targetInput}`, source, sourceOutput, target, targetInput };
    }),
  );
}

/** Rete as a view of the document: it pans, zooms and drags, and every change goes through the store. */
export class ReteView {
  readonly area: AreaPlugin<Schemes, SocketSignal>;
  readonly slots = new Map<HTMLElement, Slot>();
  /** While it is held, the left button pans too. */
  isSpaceDown = false;

  private readonly editor = new NodeEditor<Schemes>();
  private readonly wires = new ConnectionPlugin<Schemes, SocketSignal>();
  private readonly unsubscribe: () => void;
  private readonly graph = state.graph?.id;
  private readonly scope = String(state.scope);
  private shown?: GraphDocument;
  private syncing = Promise.resolve();
  private dragged?: { id: string; start: GraphDocument; hasMoved: boolean; isAdding: boolean };
  private lastPress?: PointerEvent;

  constructor(
    element: HTMLElement,
    private readonly onChange: (what: "slots" | "camera") => void,
  ) {
    this.area = new AreaPlugin(element);
    this.editor.use(this.area);
    this.area.use(this.wires);
    const flow = wireFlow(() => element.querySelector<HTMLElement>(".node:hover")?.dataset.node);
    this.wires.addPreset(() => flow);
    AreaExtensions.restrictor(this.area, { scaling: ZOOM });
    const pans = ({ button, pointerType }: PointerEvent): boolean =>
      button !== 0 || pointerType === "touch" || this.isSpaceDown;
    this.area.area.setDragHandler(new Drag({ down: pans, move: () => true }));
    element.addEventListener("pointerdown", (event) => (this.lastPress = event), { capture: true });
    this.listen();
    camera.attach(this.area.area, element);
    this.unsubscribe = subscribe(() => this.follow());
    this.follow();
  }

  /** Makes an element one end of a wire, until the returned function is called. */
  addSocket(element: HTMLElement, { node, side, port }: Socket): () => void {
    void this.area.emit({ type: "render", data: { type: "socket", element, nodeId: node, side, key: port } });
    return () => void this.area.emit({ type: "unmount", data: { element } });
  }

  cancelWire(): void {
    update({ wiring: undefined });
    this.wires.drop();
  }

  destroy(): void {
    this.unsubscribe();
    this.area.destroy();
  }

  private listen(): void {
    this.area.addPipe((signal) => {
      switch (signal.type) {
        case "zoom":
          return signal.data.source === "dblclick" ? undefined : signal;
        case "translated":
        case "zoomed":
          this.onChange("camera");
          break;
        case "nodepicked":
          this.pick(signal.data.id);
          break;
        case "nodetranslated":
          if (signal.data.id === this.dragged?.id) this.drag(signal.data.position);
          break;
        case "nodedragged":
          this.release();
          break;
        case "unmount":
          if (this.slots.delete(signal.data.element)) this.onChange("slots");
          break;
        case "render": {
          const { data } = signal;
          if (data.type === "socket") break;
          this.slots.set(
            data.element,
            data.type === "node" ? { kind: "item", id: data.payload.id } : wireSlot(data),
          );
          this.onChange("slots");
        }
      }
      return signal;
    });
  }

  private pick(id: string): void {
    const { shiftKey, ctrlKey, metaKey } = this.lastPress!;
    const isAdding = shiftKey || ctrlKey || metaKey;
    const { selection } = state;
    if (!selection.includes(id)) update({ selection: isAdding ? [...selection, id] : [id] });
    else if (isAdding) update({ selection: selection.filter((other) => other !== id) });
    this.dragged = { id, start: state.sheet.document, hasMoved: false, isAdding };
  }

  private drag({ x, y }: { x: number; y: number }): void {
    const { id, start } = this.dragged!;
    const [x0, y0] = positionOf(start, id)!;
    const moves = [...new Set([id, ...state.selection])].map((other): [string, Point] => {
      const [left, top] = positionOf(start, other)!;
      return [other, [left + x - x0, top + y - y0]];
    });
    this.dragged!.hasMoved = true;
    changeSheet((document) => withPositions(document, moves), "drag");
  }

  private release(): void {
    const { dragged } = this;
    this.dragged = undefined;
    if (dragged?.hasMoved) change((document) => document);
    else if (dragged && !dragged.isAdding) update({ selection: [dragged.id] });
  }

  private follow(): void {
    const document = state.sheet.document;
    // Another graph or group gets a view of its own.
    if (document === this.shown || state.graph?.id !== this.graph || String(state.scope) !== this.scope)
      return;
    this.shown = document;
    this.syncing = this.syncing.then(() => (document === this.shown ? this.show(document) : undefined));
  }

  private async show(document: GraphDocument): Promise<void> {
    const { editor, area } = this;
    const items = new Set(itemsOf(document));
    const connections = new Map(connectionsOf(document).map((connection) => [connection.id, connection]));
    for (const { id } of editor.getConnections())
      if (!connections.delete(id)) await editor.removeConnection(id);
    for (const { id } of editor.getNodes()) if (!items.has(id)) await editor.removeNode(id);
    for (const id of items) {
      if (!area.nodeViews.has(id)) await editor.addNode(Object.assign(new ClassicPreset.Node(id), { id }));
      const [x, y] = positionOf(document, id) ?? [0, 0];
      const { position } = area.nodeViews.get(id)!;
      if (id !== this.dragged?.id && (position.x !== x || position.y !== y))
        await area.translate(id, { x, y });
    }
    for (const connection of connections.values()) await editor.addConnection(connection);
  }
}

type Position = { x: number; y: number };

function wireSlot({ payload, start, end }: { payload: Connection; start?: Position; end?: Position }): Slot {
  return {
    kind: "wire",
    id: payload.id,
    from: start ? [start.x, start.y] : { node: payload.source, side: "output", port: payload.sourceOutput },
    to: end ? [end.x, end.y] : { node: payload.target, side: "input", port: payload.targetInput },
  };
}
