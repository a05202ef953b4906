import type { ReactNode } from "react";
import { state } from "../state/store";
import { labelOf } from "../words";
import { addNode } from "./actions";
import type { Point } from "./geometry";
import { tinted } from "./node-card";
import { Picker, type Pick } from "./picker";
import { searchNodes } from "./search-results";
import { fittingPorts, portOf, type Socket } from "./wires";

/** From a socket, it offers only the nodes that a wire can end on. */
export function NodeSearch({ at, from }: { at: Point; from?: Socket }): ReactNode {
  const carried = from && portOf(state.sheet.document, from, state.sheet.types);
  const offered = [...state.types.nodes.values()].filter(
    (type) => !from || fittingPorts(type, from, carried).length > 0,
  );
  const search = (query: string): Pick[] =>
    searchNodes(offered, query).map((type) => ({
      key: type.type,
      label: type.label,
      aside: type.type.replace(/^ribbonflow\./, ""),
      help: type.help,
      heading: query ? undefined : type.category,
      style: tinted(Object.values(type.outputs)[0]),
      choose: () => addNode(type, at, from),
    }));
  const placeholder = carried
    ? `Nodes that ${from.side === "output" ? "take" : "give"}: ${labelOf(from.port, carried)}`
    : "Search nodes";
  return <Picker {...{ at, placeholder, search }} label="Search nodes" nothing="No node matches." />;
}
