import type { ReactNode } from "react";
import { Icon } from "../controls/icon";
import { runCommand } from "../state/commands";
import { CONFLICT_ANSWERS, replaceGraph } from "../state/files";
import { host } from "../state/host";
import { complain, dismiss } from "../state/notices";
import { useStudio } from "../state/store";
import { sentence } from "../words";

const LINK_TROUBLE = {
  lost: "The host has stopped. Start Ribbonflow again, and it will offer your unsaved work.",
  replaced: "The studio is now open in another tab. Reload this one to bring it back.",
};

const MAX_OFFERED = 3;

/** Not a dialog, which would take the keys from someone who is typing. */
function OutsideChange(): ReactNode {
  const outside = useStudio(({ outside }) => outside);
  const name = useStudio(({ graph }) => graph?.name);
  if (!outside) return null;
  return (
    <div className="banner warn" role="alert" data-testid="outside">
      <span>
        Another program has changed <strong>{name}</strong>
        {outside.problem
          ? `, and it cannot be loaded: ${outside.problem.message}`
          : ", and you have edits here."}
      </span>
      {Object.entries(CONFLICT_ANSWERS).map(([label, answer]) => (
        <button key={label} onClick={() => answer(outside.stamp).catch(complain)}>
          {label}
        </button>
      ))}
    </div>
  );
}

function PluginFaults(): ReactNode {
  const plugins = useStudio(({ offer }) => offer.plugins);
  const faults = new Set(plugins.flatMap(({ problem }) => problem?.message ?? []));
  return [...faults].slice(0, MAX_OFFERED).map((message) => (
    <div key={message} className="banner bad" role="alert" data-testid="plugin-fault">
      <span>{sentence(message)}</span>
      <button onClick={() => runCommand("plugins")}>Plugins…</button>
    </div>
  ));
}

function RecoveredWork(): ReactNode {
  const recovered = useStudio(({ recovered }) => recovered);
  return recovered.slice(0, MAX_OFFERED).map(({ id, name, time }) => (
    <div key={id} className="banner" data-testid="recovered">
      <span>
        Unsaved work on <strong>{name}</strong> was kept from{" "}
        {new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}.
      </span>
      <button
        className="primary"
        onClick={() => replaceGraph(() => host.call("restore", { id })).catch(complain)}
      >
        Restore
      </button>
      <button onClick={() => host.tell("discard", { id })}>Discard</button>
    </div>
  ));
}

export function Banners(): ReactNode {
  const link = useStudio(({ link }) => link);
  if (link === "lost" || link === "replaced")
    return (
      <div className="banner bad" role="alert">
        {LINK_TROUBLE[link]}
      </div>
    );
  return (
    <>
      <OutsideChange />
      <PluginFaults />
      <RecoveredWork />
    </>
  );
}

export function Notices(): ReactNode {
  const notices = useStudio(({ notices }) => notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map(({ id, tone, message, hint }) => (
        <div key={id} className={`notice popover ${tone}`} data-testid="notice">
          <div>
            <strong>{sentence(message)}</strong>
            {hint}
          </div>
          <button className="quiet" title="Dismiss" onClick={() => dismiss(id)}>
            <Icon name="close" />
          </button>
        </div>
      ))}
    </div>
  );
}
