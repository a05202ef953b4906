import { mapped, own, type Ports, type Setting } from "@ribbonflow/engine";
import type { NodeDeclaration } from "../../protocol/catalog";
import { NODE_WORDS, type NodeWords } from "./node-words";
import { OPTION_WORDS, PORT_TYPE_WORDS, PORT_WORDS, SETTING_WORDS } from "./shared-words";

function wordedSetting(declared: Setting, name: string, { common, settings = {} }: NodeWords): Setting {
  const given = own(settings, name) ?? {};
  const words = typeof given === "string" ? { label: given } : given;
  return {
    label: own(SETTING_WORDS, name),
    advanced: common && !common.includes(name),
    ...declared,
    ...words,
    ...(declared.kind === "choice" && {
      optionLabels: { ...OPTION_WORDS, ...declared.optionLabels, ...words.optionLabels },
    }),
  };
}

const wordedPorts = (ports: Ports): Ports =>
  mapped(ports, (port, name) => ({
    label: (name === "ribbons" && own(PORT_TYPE_WORDS, port.type.id)) || own(PORT_WORDS, name),
    ...port,
  }));

/**
 * A declaration in a designer's words, with its common settings first. The built-in nodes, whose own names are
 * those of the papers, get theirs from the glossary. A plugin declares its own, and shares only the ports' words.
 */
export function worded(node: NodeDeclaration): NodeDeclaration {
  const words = own(NODE_WORDS, node.type) ?? {};
  const isBuiltIn = node.plugin.startsWith("ribbonflow.");
  const settings = Object.entries(
    isBuiltIn
      ? mapped(node.settings, (declared, name) => wordedSetting(declared, name, words))
      : node.settings,
  );
  const rank = ([name, { advanced }]: [string, Setting]): number =>
    advanced ? settings.length : (words.common?.indexOf(name) ?? 0);
  return {
    ...node,
    label: words.label ?? node.label,
    inputs: wordedPorts(node.inputs),
    outputs: wordedPorts(node.outputs),
    settings: Object.fromEntries(settings.toSorted((a, b) => rank(a) - rank(b))),
  };
}
