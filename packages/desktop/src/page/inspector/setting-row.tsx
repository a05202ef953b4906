import { deepEqual, own, shownAs, socketFor, type Json } from "@ribbonflow/engine";
import type { ReactNode } from "react";
import { SettingControl, type ControlProps } from "../controls/setting-control";
import { addSource } from "../graph/actions";
import { addressOf, edit, setSetting } from "../state/editing";
import { useStudio } from "../state/store";

const Link = ({ onClick, children }: { onClick(): unknown; children: string }): ReactNode => (
  <button className="link" onClick={onClick}>
    {children}
  </button>
);

export function SettingRow(props: ControlProps): ReactNode {
  const { node, name, setting, value } = props;
  const { kind, help, min, max, slider } = setting;
  const isWired = useStudio(({ sheet }) => !!own(own(sheet.document.nodes, node)?.inputs ?? {}, name));
  const isShown = useStudio(({ sheet, scope }) =>
    scope.length > 0 ? !!shownAs(sheet.document, node, name) : undefined,
  );
  const canReset =
    !isWired && !kind.endsWith("File") && kind !== "displacements" && !deepEqual(value, setting.default);
  return (
    <div className="setting" data-testid={`setting-${name}`}>
      <SettingControl {...props} />
      <p>
        {help} {!slider && min !== undefined && max !== undefined && `From ${min} to ${max}. `}
        {canReset && <Link onClick={() => setSetting(node, name, setting.default as Json)}>Reset</Link>}{" "}
        {isWired && (
          <Link onClick={() => edit([{ kind: "disconnect", node: addressOf(node), input: name }])}>
            Unwire
          </Link>
        )}
        {!isWired && socketFor(setting) && (
          <Link onClick={() => addSource(node, name, setting, value)}>Wire</Link>
        )}{" "}
        {isShown !== undefined && (
          <Link
            onClick={() => edit([{ kind: isShown ? "hide" : "show", node: addressOf(node), setting: name }])}
          >
            {isShown ? "Hide from outside" : "Show outside"}
          </Link>
        )}
      </p>
    </div>
  );
}
