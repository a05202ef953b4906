import type { ReactNode } from "react";
import { CommandButton, Icon } from "../controls/icon";
import logo from "../logo.svg";
import { isUnsaved, useStudio } from "../state/store";
import { MenuBar } from "./menu-bar";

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
