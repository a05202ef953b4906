// The host knows nodes by their names in the whole graph, and no groups. The canvas knows them by their ids in a sheet.
import {
  boundaryOf,
  feedsOf,
  leavesOf,
  mapped,
  own,
  placeOf,
  sourceOf,
  splitWire,
  type GraphDocument,
  type Path,
  type Wire,
} from "@ribbonflow/engine";
import { memoize, sum } from "@ribbonflow/geometry";
import type { NodeReport, NodeReports } from "../../protocol/messages";
import { INLETS } from "./rim";

/** The output that a wire in a sheet really comes from. */
export function realWire(document: GraphDocument, scope: Path, wire: Wire): Wire | undefined {
  const { node, port } = splitWire(wire);
  return node === INLETS ? own(feedsOf(document, scope), port) : sourceOf(document, scope, wire);
}

/** The node that stands for this one in the viewport: itself, or the source of a group's first output. */
export function viewedFor(document: GraphDocument, path: Path): string | undefined {
  const place = placeOf(document, path);
  if (!place?.node.graph) return place?.name;
  const [output] = Object.values(boundaryOf(place.node.graph).outputs);
  const source = output && sourceOf(document, path, output);
  return source ? splitWire(source).node : leavesOf(document, path).at(-1);
}

/** A group is in the first of these states that one of its nodes is in. */
const STATES = ["failed", "pending", "blocked", "ready", "idle"];

/** The report of a node, or of all the nodes in a group together. */
export function reportAt(document: GraphDocument, path: Path, reports: NodeReports): NodeReport | undefined {
  const [known, key] = [summed(reports)(document.nodes), path.join("/")];
  if (!known.has(key)) known.set(key, summedAt(document, path, reports));
  return known.get(key);
}

const summed = memoize((_reports: NodeReports) =>
  memoize((_nodes: object) => new Map<string, NodeReport | undefined>()),
);

function summedAt(document: GraphDocument, path: Path, reports: NodeReports): NodeReport | undefined {
  const place = placeOf(document, path);
  if (!place?.node.graph) return place && own(reports, place.name);
  const inner = leavesOf(document, path).map((name) => ({
    name,
    ...(own(reports, name) ?? { status: "pending" as const, warnings: [], runs: 0, milliseconds: 0 }),
  }));
  const [worst] = inner.toSorted((a, b) => STATES.indexOf(a.status) - STATES.indexOf(b.status));
  const summaries = mapped(boundaryOf(place.node.graph).outputs, (wire) => {
    const { node, port } = splitWire(sourceOf(document, path, wire) ?? "");
    return own(own(reports, node)?.summaries ?? {}, port)!;
  });
  return {
    status: worst?.status ?? "ready",
    problem: worst?.problem && { ...worst.problem, message: `${worst.name}: ${worst.problem.message}` },
    blockedBy: worst?.blockedBy,
    isHeld: worst?.isHeld,
    progress: inner.find(({ progress }) => progress !== undefined)?.progress,
    warnings: inner.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
    runs: Number(inner.some(({ runs }) => runs > 0)),
    milliseconds: sum(inner.map(({ milliseconds }) => milliseconds)),
    summaries,
  };
}
