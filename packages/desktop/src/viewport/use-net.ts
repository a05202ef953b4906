import type { Edit } from "@ribbonflow/engine";
import { useState } from "react";
import { editsOf } from "./moves";
import type { Context, Net } from "./scene";

export type Phase = "drag" | "commit";

interface Ahead {
  readonly net: Net;
  /** The revision that it was made from, and the edits that have been sent since, the latest last. */
  readonly base?: number;
  readonly sent: readonly string[];
}

const textOf = (net: Net): string => JSON.stringify(editsOf(net));

/**
 * The net as the user last left it. While the host works through a drag, or rebuilds after one, its own net
 * lags behind, and a second drag that started from that one would undo the first.
 */
export function useNet(
  net: Net | undefined,
  { stale, revision }: Context,
  onEdit: (edits: Edit[], phase: Phase) => void,
): [shown: Net | undefined, send: (net: Net, phase: Phase) => void] {
  const [ahead, setAhead] = useState<Ahead>();
  const reached = ahead && net ? ahead.sent.lastIndexOf(textOf(net)) : -1;
  const lags = ahead && !stale && (reached >= 0 ? reached < ahead.sent.length - 1 : revision === ahead.base);
  if (ahead && !lags) setAhead(undefined);

  const send = (next: Net, phase: Phase): void => {
    onEdit(editsOf(next), phase);
    setAhead((before) => ({
      net: next,
      base: before?.base ?? revision,
      sent: [...(before?.sent ?? []), textOf(next)],
    }));
  };
  return [lags ? ahead.net : net, send];
}
