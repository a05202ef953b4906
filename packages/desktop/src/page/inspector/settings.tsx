import { deepEqual, type CatalogEntry, type GraphNode } from "@ribbonflow/engine";
import { useState, type ReactNode } from "react";
import { controlOf, FamilyMenu, type ControlProps } from "../controls/setting-control";
import { familyOf, isFolded } from "../graph/geometry";
import { SettingRow } from "./setting-row";

/** Whoever opens the fold once wants it open for the next node too. */
let wasOpen = false;

/** The common settings of a node, and the rest behind a fold that says how many of them have been changed. */
export function Settings({ id, node, type }: { id: string; node: GraphNode; type: CatalogEntry }): ReactNode {
  const [isOpen, setOpen] = useState(wasOpen);
  const all = Object.entries(type.settings).map(([name, declared]) => controlOf(id, node, name, declared));
  const folded = all.filter(({ name, setting }) => isFolded(node, name, setting));
  const changed = folded.filter(({ setting, value }) => !deepEqual(value, setting.default)).length;
  const row = (props: ControlProps): ReactNode => <SettingRow key={props.name} {...props} />;
  if (all.length === 0 && !familyOf(node.type)) return null;
  return (
    <section>
      <h4>Settings</h4>
      <FamilyMenu node={id} type={node.type} />
      {all.filter((one) => !folded.includes(one)).map(row)}
      {folded.length > 0 && (
        <details
          className="fold more"
          open={isOpen}
          onToggle={({ currentTarget }) => setOpen((wasOpen = currentTarget.open))}
        >
          <summary>
            More settings
            <span className="value">
              {changed > 0 ? `${changed} of ${folded.length} changed` : folded.length}
            </span>
          </summary>
          {folded.map(row)}
        </details>
      )}
    </section>
  );
}
