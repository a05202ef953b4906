import {
  deepEqual,
  feedsOf,
  holderOf,
  own,
  settingFromText,
  socketFor,
  splitWire,
  valueOf,
  type GraphNode,
  type Json,
  type NodeTypes,
  type Setting,
  type SettingKind,
} from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import { memo, type CSSProperties, type ReactNode } from "react";
import { baseName } from "../../protocol/input-paths";
import { familyOf } from "../graph/geometry";
import { change, changeType, setSetting } from "../state/editing";
import { choose } from "../state/files";
import { host } from "../state/host";
import { complain } from "../state/notices";
import { documentOf, pathOf, useStudio } from "../state/store";
import { spaced } from "../words";
import { Icon } from "./icon";
import { scaleOf } from "./slider-scale";
import { TextField } from "./text-field";

export interface ControlProps {
  readonly node: string;
  readonly name: string;
  readonly setting: Setting;
  readonly value: Json;
}

/** The ends of a slider that its node's own settings give, also where a group shows it. */
function endsOf(node: GraphNode, name: string, slider: readonly string[]): number[] {
  const [{ settings }] = holderOf(node, name)!;
  return slider.map((end) => Number(settings[end])).sort((a, b) => a - b);
}

export function controlOf(id: string, node: GraphNode, name: string, declared: Setting): ControlProps {
  const [min, max] = declared.slider ? endsOf(node, name, declared.slider) : [declared.min, declared.max];
  return {
    node: id,
    name,
    setting: { ...declared, min, max },
    value: valueOf(node, name) ?? (declared.default as Json),
  };
}

const Name = ({ name }: { name: string }): ReactNode => <span className="name">{spaced(name)}</span>;

function Typed({ node, name, setting, value }: ControlProps): ReactNode {
  const isTiny = typeof value === "number" && value !== 0 && Math.abs(value) < 1e-3;
  const text = typeof value === "string" ? value : isTiny ? value.toExponential() : JSON.stringify(value);
  return (
    <>
      <TextField
        label={name}
        value={setting.kind === "vector" && Array.isArray(value) ? value.join(", ") : text}
        onCommit={(typed) => setSetting(node, name, settingFromText(setting, typed))}
      />
      {setting.unit && (
        <span className="unit" data-long={setting.unit.length > 3}>
          {setting.unit}
        </span>
      )}
    </>
  );
}

const Text = (props: ControlProps): ReactNode => (
  <label className="field text">
    <Name {...props} />
    <Typed {...props} />
  </label>
);

/** React reports every move of a slider as a change; the browser's own comes at the end, unless it came full circle. */
function commitOnRelease(slider: HTMLInputElement): () => void {
  const commit = (): void => void change((document) => document);
  const ends = ["change", "pointerup"];
  for (const end of ends) slider.addEventListener(end, commit);
  return () => ends.forEach((end) => slider.removeEventListener(end, commit));
}

function Slider(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const scale = scaleOf(setting as Setting<number>);
  const fraction = scale.fractionOf(Number(value));
  const steps = setting.kind === "integer" ? (setting.max ?? Infinity) - (setting.min ?? 0) : Infinity;
  return (
    <div className="field slider" style={{ "--fill": `${100 * fraction}%` } as CSSProperties}>
      <Name name={name} />
      <input
        type="range"
        aria-label={`${name} slider`}
        min={0}
        max={1}
        step={1 / Math.min(steps || 1, 100)}
        value={fraction}
        ref={commitOnRelease}
        onChange={({ target }) => setSetting(node, name, scale.valueAt(target.valueAsNumber), "drag")}
      />
      <Typed {...props} />
    </div>
  );
}

const Switch = ({ node, name, value }: ControlProps): ReactNode => (
  <label className="field">
    <Name name={name} />
    <input
      type="checkbox"
      checked={value === true}
      onChange={({ target }) => setSetting(node, name, target.checked)}
    />
  </label>
);

function Menu(props: {
  name: string;
  value: string;
  options: readonly string[];
  onPick(option: string): void;
}): ReactNode {
  const { name, value, options, onPick } = props;
  return (
    <label className="field menu">
      <Name name={name} />
      <select aria-label={name} value={value} onChange={({ target }) => onPick(target.value)}>
        {[...new Set([...options, value])].map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

const Choice = ({ node, name, setting, value }: ControlProps): ReactNode => (
  <Menu
    name={name}
    value={String(value)}
    options={setting.options!}
    onPick={(option) => setSetting(node, name, option)}
  />
);

const membersOf = ({ nodes }: NodeTypes, family: string): string[] =>
  [...nodes.keys()].filter((type) => familyOf(type) === family).map((type) => type.slice(family.length + 1));

function Member(props: ControlProps): ReactNode {
  const types = useStudio(({ types }) => types);
  return (
    <Choice {...props} setting={{ ...props.setting, options: membersOf(types, props.setting.family!) }} />
  );
}

function InputFile({ node, name, setting, value }: ControlProps): ReactNode {
  async function pick(): Promise<void> {
    const path = await choose({
      purpose: "open",
      title: `Choose the file of ${node}`,
      extensions: setting.options ?? [],
    });
    if (path) setSetting(node, name, await host.call("declare", { path }));
  }
  return (
    <button
      className="field file"
      aria-label={name}
      title={String(value)}
      onClick={() => pick().catch(complain)}
    >
      <Icon name="folder" />
      <span>{baseName(String(value)) || "Choose a file…"}</span>
    </button>
  );
}

function Moves({ node, name, value }: ControlProps): ReactNode {
  const count = Object.keys(value ?? {}).length;
  return (
    <div className="field">
      <span className={count > 0 ? "moves" : "name"}>
        {count > 0 ? `${counted(count, "point")} moved` : "no points moved"}
      </span>
      {count > 0 && (
        <button className="quiet" title="Put them all back" onClick={() => setSetting(node, name, {})}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}

const CONTROLS: Record<SettingKind, (props: ControlProps) => ReactNode> = {
  number: Slider,
  integer: Slider,
  boolean: Switch,
  choice: Choice,
  text: Text,
  vector: Text,
  data: Text,
  inputFile: InputFile,
  outputFile: Text,
  displacements: Moves,
};

/** The declaration alone decides how a setting is edited, so a plugin needs no interface code. */
export const SettingControl = memo(function SettingControl(props: ControlProps): ReactNode {
  const { node, name, setting } = props;
  const source = useStudio(
    (now) =>
      socketFor(setting) &&
      own(now.sheet.document.nodes, node) &&
      own(feedsOf(documentOf(now), pathOf(now, node)), name),
  );
  if (source)
    return (
      <div className="field driven" title={`It is wired from ${source}`}>
        <Name name={name} />
        <span>← {splitWire(source).node}</span>
      </div>
    );
  const Control = setting.family ? Member : CONTROLS[setting.kind];
  return <Control {...props} />;
}, deepEqual);

/** Swaps a scheme or a parameterization for another. */
export const FamilyMenu = memo(function FamilyMenu({
  node,
  type,
}: {
  node: string;
  type: string;
}): ReactNode {
  const types = useStudio(({ types }) => types);
  const family = familyOf(type);
  if (!family || !types.nodes.has(type)) return null;
  return (
    <Menu
      name={family === "scheme" ? family : "kind"}
      value={type.slice(family.length + 1)}
      options={membersOf(types, family)}
      onPick={(id) => changeType(node, `${family}.${id}`).catch(complain)}
    />
  );
});
