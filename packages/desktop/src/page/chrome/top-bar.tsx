import { useState, type ReactNode } from "react";
import { COMMANDS, MENUS, type Command, type CommandLabel } from "../../protocol/commands";
import { CommandButton, Icon } from "../controls/icon";
import logo from "../logo.svg";
import { isEnabled, keyLabel, runCommand } from "../state/commands";
import { isUnsaved, useStudio } from "../state/store";

function MenuItem({ command }: { command: Command }): ReactNode {
  const enabled = useStudio((state) => isEnabled(command, state));
  const { label, keys }: CommandLabel = COMMANDS[command];
  return (
    <button role="menuitem" className="quiet" disabled={!enabled} onClick={() => runCommand(command)}>
      {label}
      {keys && <kbd>{keyLabel(keys[0])}</kbd>}
    </button>
  );
}

/** What Electron shows as native menus. */
function MenuBar(): ReactNode {
  const [open, setOpen] = useState<string>();
  const close = (): void => setOpen(undefined);
  return (
    <nav
      role="menubar"
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || close()}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      {Object.entries(MENUS).map(([name, groups]) => (
        <div key={name}>
          <button
            className="quiet"
            aria-expanded={open === name}
            onClick={({ currentTarget }) => (
              currentTarget.focus(),
              setOpen(open === name ? undefined : name)
            )}
            onMouseEnter={() => open && setOpen(name)}
          >
            {name}
          </button>
          {open === name && (
            <div
              role="menu"
              className="popover"
              onClick={close}
              onMouseDown={(event) => event.preventDefault()}
            >
              {groups.map((group) => (
                <div key={group[0]} role="group">
                  {group.map((command) => (
                    <MenuItem key={command} command={command} />
                  ))}
                </div>
              ))}
            </div>
          )}
        </div>
      ))}
    </nav>
  );
}

export function TopBar(): ReactNode {
  const graph = useStudio(({ graph }) => graph);
  const isNative = useStudio(({ isNative }) => isNative);
  const edited = useStudio(isUnsaved);
  return (
    <header className="top-bar">
      <div>
        <CommandButton command="gallery" className="quiet brand">
          <img src={logo} alt="" /> Ribbonflow
        </CommandButton>
        {!isNative && <MenuBar />}
      </div>
      <div className="graph-name" title={graph?.file} data-testid="graph-name">
        {graph?.name}
        {edited && <span className="muted">edited</span>}
      </div>
      <div>
        {(["undo", "redo", "split", "theme"] as const).map((command) => (
          <CommandButton key={command} command={command}>
            <Icon name={command} />
          </CommandButton>
        ))}
        <CommandButton command="save" className="">
          Save
        </CommandButton>
        <CommandButton command="export" className="primary">
          Export
        </CommandButton>
      </div>
    </header>
  );
}
