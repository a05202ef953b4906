import {
  GraphError,
  itemsAt,
  placeAt,
  placesAt,
  suggest,
  type NodeTypes,
  type Snapshot,
} from "@ribbonflow/engine";
import type { ControlPoint } from "@ribbonflow/geometry/ribbons";
import { hasNet, type NetPortType } from "@ribbonflow/registry";
import { succeeded } from "../family";

/** Those of the node's first output, as the studio shows them. */
export function controlPointsOf(
  { document, flat, states }: Snapshot,
  { nodes }: NodeTypes,
  address: string,
): ControlPoint[] {
  const valuesAt = (name: string): { type: NetPortType; values: unknown[] } | undefined => {
    const { settings = {}, outputs = {} } = nodes.get(flat.nodes[name]?.type) ?? {};
    const [[port, output] = []] = Object.entries(outputs);
    const isMovable = Object.values(settings).some(({ kind }) => kind === "displacements");
    if (!output || !isMovable || !hasNet(output.type)) return undefined;
    return { type: output.type, values: succeeded(itemsAt(states.get(name)!, port!, output)) };
  };
  const found = placesAt(document, address).length === 1 && valuesAt(placeAt(document, address).name);
  if (found && found.values.length === 1) return structuredClone([...found.type.net(found.values[0]).points]);
  const others = Object.keys(flat.nodes).filter((name) => valuesAt(name)?.values.length === 1);
  throw new GraphError(
    `there is no node "${address}" with one net of control points`,
    suggest(address, others),
  );
}
