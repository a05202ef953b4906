import { filtered, flatten, type StoredSettings } from "@ribbonflow/engine";
import { FAIR_SCHEME } from "@ribbonflow/registry";
import { NODES, type EdgeAddress, type Level } from "../../viewport/design-step";
import { curveEdits } from "../../viewport/sketch-edits";
import type { Workbench } from "./workbench";

const FULLY_SHARP = 10;

/** A list such as "3:G0,5:G2", with another level for one entry, or none. */
function withEntry(list: unknown, key: string, level?: Level): string {
  const others = String(list ?? "")
    .replace(/\s/g, "")
    .split(",")
    .filter((entry) => entry && entry.split(/[:=]/)[0] !== key);
  return [...others, ...(level ? [`${key}:${level}`] : [])].sort((a, b) => parseInt(a) - parseInt(b)).join();
}

/**
 * A side's continuity is stored by its number. After a change in this node, the sides that follow one that was `split`
 * move up. Where the new numbers are not known, as under a mirror, the choices are dropped so that none lands on another side.
 */
export function renumberSides(graph: Workbench, changed: string, split?: number): void {
  for (const [name, { type, settings }] of Object.entries(flatten(graph.document).nodes)) {
    if (type !== `scheme.${FAIR_SCHEME}` || !graph.chainTo(name).includes(changed)) continue;
    const isKnown = split !== undefined && !graph.lastOfType(NODES.mirror, name);
    const sides = String(isKnown ? settings.sides : "").replace(
      /(\d+)\s*[:=]\s*(G\d)/gi,
      (entry, text, level) => {
        const side = Number(text);
        return side < split! ? entry : `${side === split ? `${entry},` : ""}${side + 1}:${level}`;
      },
    );
    graph.store(name, "sides", sides);
  }
}

export function setContinuity(graph: Workbench, { of, node, key }: EdgeAddress, level?: Level): void {
  const { settings } = graph.node(node);
  switch (of) {
    case "part":
      return graph.store(node, "edges", withEntry(settings.edges, key, level));
    case "mesh":
      return graph.store(node, "continuity", level ?? "auto");
    case "side":
      // No other scheme holds each side to a level of its own.
      graph.assign({ [`${node}.type`]: FAIR_SCHEME });
      return graph.store(node, "sides", withEntry(graph.node(node).settings.sides, key, level));
    case "curve":
      return graph.edit(...curveEdits(flatten(graph.document), node, Number(key), level && level === "G0"));
    case "cage": {
      const creases = graph.feeder(node, "cage", "creases", NODES.creases);
      const others = filtered(
        graph.node(creases).settings.sharpness as StoredSettings,
        (edge) => edge !== key,
      );
      graph.store(
        creases,
        "sharpness",
        level ? { ...others, [key]: level === "G0" ? FULLY_SHARP : 0 } : others,
      );
    }
  }
}
