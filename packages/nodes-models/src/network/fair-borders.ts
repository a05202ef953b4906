/** The ribbons of all faces in the fairest planes of the whole model, with more freedom for any that would fold. */
import type { Task } from "@ribbonflow/engine";
import { angleBetween, InputError } from "@ribbonflow/geometry";
import type { Bordered } from "./face-ribbons";
import type { FairPlanes } from "./fair-planes";
import { rimOf, useKey, type Face, type Network } from "./network";
import { borderOf } from "./network-patchwork";
import { areaNormal } from "./transport";
import { unfolded, type Freed } from "./trials";

/** In radians. A face whose planes all lie this near to its mean plane is a gentle graph over that, and needs no trial. */
const GENTLE = 1;

function isGentle({ links }: Network, face: Face, { rails }: FairPlanes): boolean {
  const mean = areaNormal(rimOf(links, face));
  return face.every((use) => {
    const { ends, stations } = rails.get(useKey(use))!;
    return [...ends, ...stations].every(({ normal }) => angleBetween(normal, mean) < GENTLE);
  });
}

export interface FairBorders {
  readonly borders: (Bordered | InputError)[];
  /** What the trials made of each border. One that a move does not touch is the same object, and is not tried again. */
  readonly trials: ReadonlyMap<Bordered, Freed>;
}

export async function fairBorders(
  network: Network,
  planes: FairPlanes,
  { lone, spared, before }: { lone?: ReadonlySet<Face>; spared: ReadonlySet<number>; before?: FairBorders },
  task: Task,
): Promise<FairBorders> {
  const { rails } = planes;
  const trials = new Map<Bordered, Freed>();
  const borders: FairBorders["borders"] = [];
  for (const [index, face] of network.faces.entries()) {
    const border = borderOf(network, index, lone?.has(face) ? undefined : planes, task);
    if (border instanceof InputError || lone?.has(face) || isGentle(network, face, planes)) {
      borders.push(border);
      continue;
    }
    const freedom = {
      isFree: (edge: number) => rails.get(2 * edge) !== rails.get(2 * edge + 1),
      isSpared: (edge: number) => spared.has(edge),
      alone() {
        const own = borderOf(network, index, undefined, task);
        return own instanceof InputError ? undefined : own;
      },
    };
    trials.set(border, before?.trials.get(border) ?? (await unfolded(border, freedom, task)));
    borders.push(trials.get(border)!.border);
  }
  return { borders, trials };
}
