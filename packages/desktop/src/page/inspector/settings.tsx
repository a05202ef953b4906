import { deepEqual, own, shownAs, type CatalogEntry, type GraphNode } from "@ribbonflow/engine";
import { useState, type ReactNode } from "react";
import { FamilyMenu } from "../controls/menus";
import { controlOf, SettingControl, type ControlProps } from "../controls/setting-control";
import { familyOf, isFolded } from "../graph/geometry";
import { useStudio } from "../state/store";
import { SettingRow } from "./setting-row";

/** Whoever opens the fold once wants it open for the next node too. */
let wasOpen = false;

/** The common settings of the scheme within a Patch, so that nobody has to enter it for them. */
export function SchemeSettings({ id, node }: { id: string; node: GraphNode }): ReactNode {
  const types = useStudio(({ types }) => types);
  const [inner, scheme] =
    Object.entries(node.graph?.nodes ?? {}).find(([, { type }]) => familyOf(type) === "scheme") ?? [];
  const type = scheme && types.nodes.get(scheme.type);
  if (!type) return null;
  const rows = Object.entries(type.settings).filter(
    ([name, { advanced }]) => !advanced && !own(scheme.inputs, name) && !shownAs(node.graph!, inner!, name),
  );
  return (
    rows.length > 0 && (
      <section>
        <h4 title={type.type}>{type.label}</h4>
        {rows.map(([name, declared]) => (
          <div key={name} className="setting" data-testid={`setting-${name}`}>
            <div title={`${inner}.${name}`}>
              <SettingControl {...controlOf(`${id}/${inner}`, scheme, name, declared)} />
            </div>
            <p>{declared.help}</p>
          </div>
        ))}
      </section>
    )
  );
}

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
