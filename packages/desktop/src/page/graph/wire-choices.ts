import { evaluationOrder, own, splitWire, type GraphDocument, type NodeTypes } from "@ribbonflow/engine";
import { typeAt } from "./geometry";
import { ANY_PORT, isRim } from "./rim";
import { fittingPorts, opposite, portOf, portsOn, type Socket } from "./wires";

/** What can be done at one socket of a node. */
export type WireChoice =
  | { readonly kind: "connect" | "cut"; readonly here: Socket; readonly there: Socket }
  | { readonly kind: "new"; readonly here: Socket; readonly there?: undefined };

const inOrder = (a: Socket, b: Socket): [output: Socket, input: Socket] =>
  a.side === "output" ? [a, b] : [b, a];

/** Every wire that a node could get without a cycle, and each that it has. Outputs come first, and settings last. */
export function wireChoices(document: GraphDocument, node: string, types: NodeTypes): WireChoice[] {
  const type = typeAt(document, node, types);
  if (!type) return [];
  const sockets = (["output", "input"] as const).flatMap((side) =>
    Object.keys(portsOn(type, side)).map((port): Socket => ({ node, side, port })),
  );
  return sockets.flatMap((here) => {
    const carried = portOf(document, here, types);
    const side = opposite(here.side);
    const others = Object.keys(document.nodes).flatMap((other) =>
      fittingPorts(typeAt(document, other, types), here, carried).map((port): Socket => ({
        node: other,
        side,
        port,
      })),
    );
    const wires = others.flatMap((there): WireChoice[] => {
      const [output, input] = inOrder(here, there);
      const source = splitWire(own(document.nodes[input.node].inputs, input.port) ?? "");
      if (source.node === output.node && source.port === output.port) return [{ kind: "cut", here, there }];
      const isCycle = evaluationOrder(document, [output.node]).includes(input.node);
      return isCycle || (isRim(input.node) && isRim(output.node)) ? [] : [{ kind: "connect", here, there }];
    });
    const of = (kind: string): WireChoice[] => wires.filter((wire) => wire.kind === kind);
    return [
      ...of("connect"),
      ...(carried === ANY_PORT ? [] : [{ kind: "new" as const, here }]),
      ...of("cut"),
    ];
  });
}

export const inputOf = (here: Socket, there: Socket): Socket => inOrder(here, there)[1];
