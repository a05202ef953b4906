import {
  evaluationOrder,
  filtered,
  groupNode,
  linkOf,
  own,
  socketsOf,
  splitWire,
  typeOf,
  type CatalogEntry,
  type GraphDocument,
  type GraphNode,
  type NodeTypes,
  type Port,
  type Ports,
  type Setting,
} from "@ribbonflow/engine";
import { memoize } from "@ribbonflow/geometry";

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** In pixels. The style sheet gets these as variables, so sockets are placed without measuring the page. */
export const SIZES = {
  width: 148,
  header: 26,
  port: 18,
  control: 22,
  stage: 14,
  footer: 24,
  note: 220,
  noteHeight: 84,
};

const MAX_CONTROLS = 3;
const MAX_STAGES = 12;
const INLINE_KINDS = ["number", "integer", "boolean", "choice", "inputFile", "outputFile", "displacements"];

/** Kinds of node that a menu swaps for one another. */
const FAMILIES = ["scheme", "parameterization"];

export const familyOf = (type: string): string | undefined =>
  FAMILIES.find((family) => type.startsWith(`${family}.`));

/** A port is undeclared when its node's plugin is missing. */
export type NamedPort = readonly [name: string, port: Port | undefined];

export interface NodeShape {
  readonly inputs: readonly NamedPort[];
  readonly outputs: readonly NamedPort[];
  /** The settings shown on the node itself; the inspector has them all. */
  readonly controls: readonly (readonly [name: string, setting: Setting])[];
  /** In a group, the ids of its nodes. */
  readonly stages: readonly string[];
  readonly height: number;
}

export function typeAt({ nodes }: GraphDocument, id: string, types: NodeTypes): CatalogEntry | undefined {
  const node = own(nodes, id);
  return node && typeOf(node, types);
}

export const isShape = ({ type }: CatalogEntry): boolean => type.startsWith("shape.");

/** A wired setting stays in sight. A group that is saved within the graph needs no file. */
export function isFolded(node: GraphNode, name: string, { advanced = false }: Setting): boolean {
  if (node.type === groupNode.type && name === "path")
    return !linkOf(node) && Object.keys(node.graph?.nodes ?? {}).length > 0;
  return advanced && !Object.hasOwn(node.inputs, name);
}

/** Text has room on a node only as its main setting, and a list has none. */
function isInline(node: GraphNode, name: string, declared: Setting, index: number): boolean {
  const { kind, list } = declared;
  if (Object.hasOwn(node.inputs, name) || list || isFolded(node, name, declared)) return false;
  return INLINE_KINDS.includes(kind) || (kind === "text" && (index === 0 || !!node.graph));
}

/** Ports that only wires know of are shown too, so that no wire ends in the air. */
export function shapeOf(document: GraphDocument, id: string, types: NodeTypes): NodeShape {
  const known = shapesOf(types)(document.nodes);
  if (!known.has(id)) known.set(id, measured(document, id, types));
  return known.get(id)!;
}

/** Every wire asks for the shapes of its ends, at every step of a drag. */
const shapesOf = memoize((_types: NodeTypes) =>
  memoize((_nodes: GraphDocument["nodes"]) => new Map<string, NodeShape>()),
);

function measured(document: GraphDocument, id: string, types: NodeTypes): NodeShape {
  const node = document.nodes[id];
  const type = typeOf(node, types);
  const read = Object.values(document.nodes)
    .flatMap(({ inputs }) => Object.values(inputs))
    .filter((wire) => wire.startsWith(`${id}.`));
  const ports = (declared: Ports = {}, wired: string[], known = declared): NamedPort[] =>
    [...new Set([...Object.keys(declared), ...wired])].map((name) => [name, own(known, name)]);
  // Only a model wires the optional inputs of a Patch. A wire that is dropped on the node still finds them.
  const drawn = filtered(
    type?.inputs ?? {},
    (name) => !(type?.body && own(types.nodes.get(node.type)!.inputs, name)?.optional),
  );
  const inputs = ports(drawn, Object.keys(node.inputs), type && socketsOf(type));
  const outputs = ports(
    type?.outputs,
    read.map((wire) => splitWire(wire).port),
  );
  const menus = type && familyOf(type.type) ? 1 : 0;
  const controls = Object.entries(type?.settings ?? {})
    .filter(([name, declared], index) => isInline(node, name, declared, index))
    .slice(0, MAX_CONTROLS - menus);
  const stages = node.graph ? evaluationOrder(node.graph).slice(0, MAX_STAGES) : [];
  const height =
    SIZES.header +
    SIZES.port * Math.max(inputs.length, outputs.length) +
    SIZES.control * (controls.length + menus) +
    SIZES.stage * Math.ceil(stages.length / 2) +
    SIZES.footer;
  return { inputs, outputs, controls, stages, height };
}

/** How far below its node's top a socket lies. */
export const socketDepth = (ports: readonly NamedPort[], name: string): number =>
  SIZES.header + SIZES.port * (ports.findIndex(([other]) => other === name) + 0.5);

/** The same for any socket, which for a setting that is not wired yet lies beside its control. */
export function depthOf(shape: NodeShape, side: "input" | "output", name: string): number {
  const { inputs, outputs, controls, stages, height } = shape;
  const control = side === "input" ? controls.findIndex(([other]) => other === name) : -1;
  if (control < 0) return socketDepth(side === "input" ? inputs : outputs, name);
  const below = SIZES.footer + SIZES.stage * Math.ceil(stages.length / 2);
  return height - below - SIZES.control * (controls.length - control - 0.5);
}

export const boxAt = ([left, top]: Point, width: number, height: number): Box => ({
  left,
  top,
  right: left + width,
  bottom: top + height,
});

export const boxAround = (boxes: readonly Box[]): Box => ({
  left: Math.min(...boxes.map(({ left }) => left)),
  top: Math.min(...boxes.map(({ top }) => top)),
  right: Math.max(...boxes.map(({ right }) => right)),
  bottom: Math.max(...boxes.map(({ bottom }) => bottom)),
});

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function wirePath([x0, y0]: Point, [x1, y1]: Point): string {
  const reach = Math.min(Math.abs(x1 - x0) * 0.5 + Math.abs(y1 - y0) * 0.1, 90) + (x1 < x0 ? 40 : 0);
  return `M${x0} ${y0}C${x0 + reach} ${y0} ${x1 - reach} ${y1} ${x1} ${y1}`;
}
