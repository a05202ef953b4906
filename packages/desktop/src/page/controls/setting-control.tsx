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
  type Setting,
  type SettingKind,
} from "@ribbonflow/engine";
import { counted } from "@ribbonflow/geometry";
import { memo, type CSSProperties, type ReactNode } from "react";
import { baseName } from "../../protocol/input-paths";
import { change, setSetting } from "../state/editing";
import { choose } from "../state/files";
import { host } from "../state/host";
import { complain } from "../state/notices";
import { documentOf, pathOf, useStudio } from "../state/store";
import { inWords, labelOf } from "../words";
import { Icon } from "./icon";
import { ListControl } from "./list-control";
import { itemsOf, storedOf } from "./list-items";
import { membersOf, Menu } from "./menus";
import { numberText, VectorFields } from "./number-fields";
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
  // A number's own name says more than the word "value".
  const label = declared.slider && !node.graph ? inWords(id) : declared.label;
  return {
    node: id,
    name,
    setting: { ...declared, min, max, label },
    value: valueOf(node, name) ?? (declared.default as Json),
  };
}

const Name = ({ name, setting }: ControlProps): ReactNode => (
  <span className="name">{labelOf(name, setting)}</span>
);

const Unit = ({ setting: { unit } }: ControlProps): ReactNode =>
  unit && (
    <span className="unit" data-long={unit.length > 3 && unit !== "degrees"}>
      {unit === "degrees" ? "°" : unit}
    </span>
  );

function Typed(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const text =
    typeof value === "string" ? value : typeof value === "number" ? numberText(value) : JSON.stringify(value);
  return (
    <>
      <TextField
        label={labelOf(name, setting)}
        value={text}
        onCommit={(typed) => setSetting(node, name, settingFromText(setting, typed))}
      />
      <Unit {...props} />
    </>
  );
}

const Text = (props: ControlProps): ReactNode => (
  <label className="field text" data-kind={props.setting.kind}>
    <Name {...props} />
    <Typed {...props} />
  </label>
);

function Vector(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const label = labelOf(name, setting);
  if (!Array.isArray(value)) return <Text {...props} />;
  return (
    <fieldset className="vector">
      <legend>
        {label} {setting.unit && <span className="muted">{setting.unit}</span>}
      </legend>
      <div className="row">
        <VectorFields {...{ label, value }} onCommit={(vector) => setSetting(node, name, vector)} />
      </div>
    </fieldset>
  );
}

/** A value that is not of its list's form can still be mended as text. */
function List(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const items = itemsOf(setting.list!, value);
  if (!items) return <Text {...props} />;
  return (
    <ListControl
      label={labelOf(name, setting)}
      form={setting.list!}
      items={items}
      onChange={(next) => setSetting(node, name, storedOf(setting, next))}
    />
  );
}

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
      <Name {...props} />
      <input
        type="range"
        aria-label={`${labelOf(name, setting)} slider`}
        aria-valuetext={`${value} ${setting.unit ?? ""}`.trim()}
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

const Switch = (props: ControlProps): ReactNode => (
  <label className="field">
    <Name {...props} />
    <input
      type="checkbox"
      checked={props.value === true}
      onChange={({ target }) => setSetting(props.node, props.name, target.checked)}
    />
  </label>
);

function Choice({ node, name, setting, value }: ControlProps): ReactNode {
  const { family, options = [], optionLabels = {} } = setting;
  const types = useStudio(({ types }) => types);
  return (
    <Menu
      label={labelOf(name, setting)}
      value={String(value)}
      options={
        family
          ? membersOf(types, family)
          : new Map(options.map((option) => [option, own(optionLabels, option) ?? inWords(option)]))
      }
      isOfTypes={!!family}
      onPick={(option) => setSetting(node, name, option)}
    />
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
      aria-label={`${labelOf(name, setting)}: ${baseName(String(value)) || "choose one"}`}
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
        {count > 0 ? `${counted(count, "point")} moved` : "No points moved"}
      </span>
      {count > 0 && (
        <button
          className="quiet"
          aria-label="Put all points back"
          title="Put all points back"
          onClick={() => setSetting(node, name, {})}
        >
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
  vector: Vector,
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
        <Name {...props} />
        <span>← {splitWire(source).node}</span>
      </div>
    );
  const Control = setting.family ? Choice : setting.list ? List : CONTROLS[setting.kind];
  return <Control {...props} />;
}, deepEqual);
