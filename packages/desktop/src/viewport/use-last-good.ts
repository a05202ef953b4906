import { useMemo, useRef } from "react";
import type { Scene } from "./scene";

/** While the wanted surface fails, the last one that it had stays, marked stale. That outlasts a restart of the host. */
export function useLastGood(scene: Scene): Scene {
  const lastGood = useRef<Scene>(undefined);
  return useMemo(() => {
    const { main, context } = scene;
    if (main.shape) lastGood.current = scene;
    const kept = lastGood.current;
    if (main.shape || !kept || !context.subject || kept.context.subject !== context.subject) return scene;
    // A net whose own node fails stays too, so that the point that broke it can be dragged back.
    const { net, strips } = context.net?.moves ? context : kept.context;
    return {
      ...kept,
      context: {
        ...kept.context,
        net,
        strips,
        pins: context.pins,
        mirror: context.mirror,
        findings: context.findings,
        sketch: context.sketch,
        revision: context.revision,
        stale: main.notice,
      },
    };
  }, [scene]);
}
