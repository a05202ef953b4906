// What nodes, schemes, parameterizations and writers all declare.
import { NODE_ID, problemOf, setting, type Setting } from "@ribbonflow/engine";
import {
  COUNT,
  FUNCTION,
  isRecord,
  matching,
  shown,
  TABLE,
  TEXT,
  TRUTH,
  type Declaration,
  type Rule,
} from "./declaration";

/** Without `label` or `help`, the editor and the lists show none. */
export const DESCRIPTION = { label: TEXT, help: TEXT, version: COUNT, migrations: TABLE, settings: TABLE };

const PORT_HINT = 'Write a port as { type: surfaceType, help: "…" }.';
const SETTING_HINT =
  'Write a setting as setting.number({ default: 1, help: "…" }), or with another of `setting`.';

const isPortType = (type: unknown): boolean =>
  isRecord(type) &&
  typeof type.id === "string" &&
  type.id !== "" &&
  typeof type.equals === "function" &&
  typeof type.describe === "function";

export const PORT_TYPE: Rule = [
  "a port type, such as surfaceType from ribbonflow/plugin or one from definePortType({ id })",
  isPortType,
];

export function checkPorts(owner: Declaration, side: "inputs" | "outputs"): void {
  for (const [name, port] of owner.entries(side, side.slice(0, -1), PORT_HINT)) {
    if (!name) port.refuse("needs a name");
    if (isPortType(port.fields)) port.refuse("is a port type, not a port");
    port.check({ type: PORT_TYPE }, { help: TEXT, list: TRUTH, optional: TRUTH });
    if (side === "outputs" && port.fields.optional)
      port.flaw("is optional, which only an input can be", "Always return it.");
  }
}

const NUMBER: Rule = ["a number", (value) => typeof value === "number" && !Number.isNaN(value)];

export const TEXTS: Rule = [
  "a list of one or more texts",
  (list) => Array.isArray(list) && list.length > 0 && list.every((item) => typeof item === "string"),
];

function isJson(value: unknown, depth = 64): boolean {
  if (typeof value !== "object")
    return ["string", "boolean"].includes(typeof value) || Number.isFinite(value);
  if (value === null) return true;
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return (
    isPlain && depth > 0 && Object.values(value).every((one) => one === undefined || isJson(one, depth - 1))
  );
}

function checkSetting(name: string, declared: Declaration): void {
  const { kind, parse, min, max } = declared.fields as Partial<Setting>;
  if (typeof parse !== "function" || !Object.hasOwn(setting, kind ?? ""))
    declared.refuse("was not made by a function of `setting`");
  declared.check(
    {
      default: ["a value that JSON can hold", isJson],
      ...(kind === "choice" && { options: TEXTS }),
    },
    {
      help: TEXT,
      unit: TEXT,
      min: NUMBER,
      max: NUMBER,
      ...(kind !== "choice" && { options: ["a list of extensions", Array.isArray] }),
    },
  );
  if (min! > max!) declared.refuse(`has min ${min}, which is above its max ${max}`, "Swap them.");
  try {
    (declared.fields as unknown as Setting).parse(declared.fields.default);
  } catch (error) {
    declared.refuse(
      `refuses its own default: ${problemOf(error).message}`,
      "Change the default, or what it accepts.",
    );
  }
  if (name === "type")
    declared.flaw("is out of the reach of --set, where NODE.type swaps the node", "Give it another name.");
}

function checkMigrations(owner: Declaration): void {
  const version = Number(owner.fields.version ?? 1);
  const hint =
    "migrations[v] turns the settings of version v into those of v + 1, as in { 1: (old) => ({ ...old }) }.";
  for (const [from, step] of Object.entries(owner.fields.migrations ?? {})) {
    if (!FUNCTION[1](step))
      owner.refuse(`has a migration "${from}" that is ${shown(step)}, not a function`, hint);
    if (!/^[1-9]\d*$/.test(from) || Number(from) >= version)
      owner.flaw(`is of version ${version}, so its migration "${from}" never runs`, hint);
  }
}

/** Its settings and its migrations, once `DESCRIPTION` has passed. */
export function checkSettings(owner: Declaration): void {
  for (const [name, declared] of owner.entries("settings", "setting", SETTING_HINT))
    checkSetting(name, declared);
  checkMigrations(owner);
}

/** Only those that join the stages of others have an `after`. */
export function checkStages(owner: Declaration, after?: Rule): void {
  const hint = `Write a stage as { id: "smooth", type: "lab.smooth"${after ? ', after: "edits"' : ""} }.`;
  const stages = stagesOf(owner, hint);
  stages.forEach((stage, index) => {
    stage.check(
      {
        id: matching("a letter, and then letters, digits, - and _", NODE_ID),
        type: ['the name of a node type, as in "lab.smooth"', TEXT[1]],
        ...(after && { after }),
      },
      { settings: TABLE, optional: TRUTH },
    );
    if (stages.findIndex(({ fields }) => fields.id === stage.fields.id) < index)
      stage.refuse("is there twice", "Give each its own id.");
  });
}

export const stagesOf = (owner: Declaration, hint = ""): Declaration[] =>
  owner.items("stages", "stage", "id", hint);
