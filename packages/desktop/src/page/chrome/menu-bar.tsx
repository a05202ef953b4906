import { cyclic } from "@ribbonflow/geometry";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { COMMANDS, MENUS, type Command, type CommandLabel } from "../../protocol/commands";
import { isEnabled, keyLabel, runCommand } from "../state/commands";
import { useStudio } from "../state/store";

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -1, ArrowDown: 1 };

function MenuItem({ command, onPick }: { command: Command; onPick(item: Element): void }): ReactNode {
  const enabled = useStudio((state) => isEnabled(command, state));
  const { label, keys }: CommandLabel = COMMANDS[command];
  return (
    <button
      role="menuitem"
      className="quiet"
      disabled={!enabled}
      onClick={({ currentTarget }) => (onPick(currentTarget), runCommand(command))}
    >
      {label}
      {keys && <kbd>{keyLabel(keys[0])}</kbd>}
    </button>
  );
}

const titleOf = (part: Element): HTMLElement => part.closest("nav > div")!.querySelector("button")!;

/** What Electron shows as native menus. */
export function MenuBar(): ReactNode {
  const [open, setOpen] = useState<string>();
  const closeAt = (part: Element): void => (titleOf(part).focus(), setOpen(undefined));

  function onKeyDown(event: KeyboardEvent): void {
    const [{ key, currentTarget: bar }, target] = [event, event.target as HTMLElement];
    const all = (selector: string): HTMLElement[] => [...bar.querySelectorAll<HTMLElement>(selector)];
    if (key === "Escape") closeAt(target);
    else if (key === "ArrowLeft" || key === "ArrowRight") {
      const titles = all("[aria-haspopup]");
      const next = cyclic(titles, titles.indexOf(titleOf(target)) + STEPS[key]);
      next.focus();
      if (open) setOpen(next.textContent!);
    } else if (STEPS[key]) {
      flushSync(() => setOpen(titleOf(target).textContent!));
      const items = all("[role=menuitem]:enabled");
      const at = items.indexOf(target);
      cyclic(items, at < 0 ? Math.min(0, STEPS[key]) : at + STEPS[key])?.focus();
    } else return;
    event.preventDefault();
  }

  return (
    <nav
      role="menubar"
      aria-label="Menus"
      onBlur={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || setOpen(undefined)
      }
      onKeyDown={onKeyDown}
    >
      {Object.entries(MENUS).map(([name, groups]) => (
        <div key={name}>
          <button
            className="quiet"
            aria-haspopup="menu"
            aria-expanded={open === name}
            onClick={({ currentTarget }) => (
              currentTarget.focus(),
              setOpen(open === name ? undefined : name)
            )}
            onMouseEnter={({ currentTarget }) => open && (currentTarget.focus(), setOpen(name))}
          >
            {name}
          </button>
          {open === name && (
            <div
              role="menu"
              aria-label={name}
              className="popover"
              onMouseDown={(event) => event.preventDefault()}
            >
              {groups.map((group) => (
                <div key={group[0]} role="group">
                  {group.map((command) => (
                    <MenuItem key={command} command={command} onPick={closeAt} />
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
