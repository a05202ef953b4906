import { deepEqual, type Edit } from "@ribbonflow/engine";
import type { Vec3 } from "@ribbonflow/geometry";
import { useMemo } from "react";
import { centreOf, gripOn, type Transform } from "./grip";
import { editsOf, unlocked } from "./moves";
import { coincidentIn, indicesIn } from "./net-shape";
import type { Net } from "./scene";
import { deletionOf } from "./selection";
import { normalNear } from "./stage/picking";
import { gridStepOf } from "./tools/grid";
import type { Bench } from "./tools/tool";
import { useNet, type Phase } from "./use-net";

/** Some points of the net, or of the pins. */
export interface Picked {
  readonly net: Net;
  readonly points: readonly number[];
}

export interface Selection {
  /** Those that are shown, as the user last left them. */
  readonly net?: Net;
  readonly pins?: Net;
  readonly picked?: Picked & { readonly centre: Vec3 };
  /** Set while snapping is on. */
  readonly snapStep?: number;
  select(picked?: Picked, how?: "add" | "remove" | "toggle"): void;
  grip(picked: Picked): (transform: Transform) => Net;
  send(net: Net, phase: Phase): void;
  /** Ends a step of the history. Unless the domain is locked, it then follows the moves. */
  commit(net: Net): void;
  transform(transform: Transform): void;
  /** Absent where the selected points cannot be deleted. */
  readonly remove?: () => void;
  lock(isLocked: boolean): void;
}

export function useSelection(
  { stage, scene: { main, context }, options, setOptions, design }: Bench,
  onEdit: (edits: Edit[], phase: Phase) => void,
): Selection {
  const [whole, sendNet] = useNet(context.net, context, onEdit);
  const [pins, sendPins] = useNet(context.pins, context, onEdit);
  // Without a surface, the net is all that there is to see.
  const net = options.showNet || !main.shape ? whole : undefined;
  const active = options.ofPins ? pins : net;
  const picked = useMemo(() => {
    const points = active ? options.points.flatMap((key) => indicesIn(active.keys).get(key) ?? []) : [];
    return points.length > 0 ? { net: active!, points, centre: centreOf(active!, points) } : undefined;
  }, [active, options.points]);

  const isOfPins = ({ moves }: Net): boolean => Boolean(pins && moves?.node === pins.moves?.node);
  const send: Selection["send"] = (next, phase) => (isOfPins(next) ? sendPins : sendNet)(next, phase);
  const commit: Selection["commit"] = (next) => send(options.isLocked ? next : unlocked(next), "commit");
  const grip: Selection["grip"] = (held) =>
    gripOn(held.net, held.points, options, (point) => main.shape && normalNear(main.shape, point));

  const select: Selection["select"] = (next, how) => {
    if (!next) return setOptions({ points: [] });
    const ofPins = isOfPins(next.net);
    const before = how && ofPins === options.ofPins ? options.points : [];
    const keys = next.points.map((point) => next.net.keys[point]);
    const same = new Set(
      next.points.flatMap((point) => coincidentIn(next.net)[point].map((twin) => next.net.keys[twin])),
    );
    const others = before.filter((key) => !same.has(key));
    const removes = how === "remove" || (how === "toggle" && others.length < before.length);
    setOptions({ ofPins, points: removes ? others : [...others, ...keys], edgeAt: undefined });
  };

  function remove(doomed: Picked): void {
    design(deletionOf(doomed.net, doomed.points));
    select();
  }

  return {
    ...{ net, pins, picked, select, grip, send, commit },
    snapStep: options.snaps && stage ? gridStepOf(options, stage.orbit) : undefined,
    transform: (transform) => picked?.net.moves && commit(grip(picked)(transform)),
    remove: picked?.net.sheet && (() => remove(picked)),
    lock(isLocked) {
      setOptions({ isLocked });
      if (!isLocked && !deepEqual(editsOf(whole!), editsOf(unlocked(whole!))))
        send(unlocked(whole!), "commit");
    },
  };
}
