import { deepEqual, own, shownAs, socketFor, type Json } from "@ribbonflow/engine";
import type { ReactNode } from "react";
import { SettingControl, type ControlProps } from "../controls/setting-control";
import { addSource } from "../graph/actions";
import { addressOf, edit, setSetting } from "../state/editing";
import { useStudio } from "../state/store";
import { labelOf } from "../words";

export function SettingRow(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const { kind, help, min, max, slider } = setting;
  const isWired = useStudio(({ sheet }) => !!own(own(sheet.document.nodes, node)?.inputs ?? {}, name));
  const isShown = useStudio(({ sheet, scope }) =>
    scope.length > 0 ? !!shownAs(sheet.document, node, name) : undefined,
  );
  const canReset =
    !isWired && !kind.endsWith("File") && kind !== "displacements" && !deepEqual(value, setting.default);
  const label = labelOf(name, setting);
  const link = (text: string, title: string, onClick: () => unknown): ReactNode => (
    <button className="link" aria-label={`${text}: ${label}`} {...{ title, onClick }}>
      {text}
    </button>
  );
  const address = addressOf(node);
  return (
    <div className="setting" data-testid={`setting-${name}`}>
      <div title={kind === "displacements" ? `${node}.${name}\n${help}` : `${node}.${name}`}>
        <SettingControl {...props} />
      </div>
      <p>
        {kind === "displacements" ? "Drag them in the view." : help}{" "}
        {!slider && min !== undefined && max !== undefined && `From ${min} to ${max}. `}
        {canReset &&
          link("Reset", "Back to the default", () => setSetting(node, name, setting.default as Json))}{" "}
        {isWired &&
          link("Unwire", "Cut the wire that drives it", () =>
            edit([{ kind: "disconnect", node: address, input: name }]),
          )}
        {!isWired &&
          socketFor(setting) &&
          link("Wire", "Drive it from a slider node of its own", () =>
            addSource(node, name, setting, value),
          )}{" "}
        {isShown !== undefined &&
          link(isShown ? "Hide from outside" : "Show outside", "On the group’s own node", () =>
            edit([{ kind: isShown ? "hide" : "show", node: address, setting: name }]),
          )}
      </p>
    </div>
  );
}
