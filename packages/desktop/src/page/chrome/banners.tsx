import type { ReactNode } from "react";
import { Icon } from "../controls/icon";
import { replaceGraph } from "../state/files";
import { host } from "../state/host";
import { complain, dismiss } from "../state/notices";
import { useStudio } from "../state/store";
import { sentence } from "../words";

const LINK_TROUBLE = {
  lost: "The host has stopped. Start Ribbonflow again, and it will offer your unsaved work.",
  replaced: "The studio is now open in another tab. Reload this one to bring it back.",
};

const MAX_OFFERED = 3;

export function Banners(): ReactNode {
  const link = useStudio(({ link }) => link);
  const recovered = useStudio(({ recovered }) => recovered);
  if (link === "lost" || link === "replaced")
    return (
      <div className="banner bad" role="alert">
        {LINK_TROUBLE[link]}
      </div>
    );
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
