import { applyEdits } from "@ribbonflow/engine";
import { useMemo, type ReactNode } from "react";
import { changeSheet } from "../state/editing";
import { state, update, useStudio } from "../state/store";
import { labelOf } from "../words";
import { freePlaceBeside } from "./arrange";
import { SIZES, typeAt, type Point } from "./geometry";
import { tinted } from "./node-card";
import { Picker, type Pick } from "./picker";
import type { Sheet } from "./sheet";
import { inputOf, wireChoices, type WireChoice } from "./wire-choices";
import { portOf, withWire, type Socket } from "./wires";

function choose({ kind, here, there }: WireChoice): void {
  if (kind === "connect")
    return void changeSheet((document, types) => withWire(document, here, there, types));
  if (kind === "cut") {
    const { node, port: input } = inputOf(here, there);
    return void changeSheet((document, types) =>
      applyEdits(document, [{ kind: "disconnect", node, input }], types),
    );
  }
  const [x, y] = freePlaceBeside(state.sheet.document, here, state.sheet.types);
  // Where a dragged wire would have been let go.
  const at: Point = [x + (here.side === "input" ? SIZES.width : 0), y + SIZES.header + SIZES.port / 2];
  update({ search: { at, from: here } });
}

function pickOf({ document, types }: Sheet, choice: WireChoice): Pick {
  const { kind, here, there } = choice;
  const nameOf = (socket: Socket): string => labelOf(socket.port, portOf(document, socket, types));
  const way = here.side === "output" ? "to" : "from";
  const end = there ? `${typeAt(document, there.node, types)!.label}: ${nameOf(there)}` : "a new node…";
  const port = portOf(document, here, types)!;
  return {
    key: [kind, here.side, here.port, there?.node, there?.port].join(" "),
    label: kind === "cut" ? `Cut the wire ${way} ${end}` : `Wire ${way} ${end}`,
    aside: there ? `${there.node}.${there.port}` : "",
    help: port.help,
    heading: `${nameOf(here)} ${here.side}`,
    style: tinted(port),
    choose: () => choose(choice),
  };
}

/** Wiring with no pointer: all that can be done at the sockets of one node. */
export function WireSearch({ at, node }: { at: Point; node: string }): ReactNode {
  const sheet = useStudio(({ sheet }) => sheet);
  const picks = useMemo(
    () => wireChoices(sheet.document, node, sheet.types).map((choice) => pickOf(sheet, choice)),
    [sheet, node],
  );
  const search = (query: string): Pick[] =>
    picks.filter(({ heading, label, aside }) => {
      const words = `${heading} ${label} ${aside}`.toLowerCase();
      return query
        .toLowerCase()
        .split(/\s+/)
        .every((word) => words.includes(word));
    });
  return (
    <Picker
      {...{ at, search }}
      label="Search wires"
      placeholder={`Wires of ${node}`}
      nothing="No wire matches."
    />
  );
}
