import type { NodeTypes } from "@ribbonflow/engine";
import { memo, type ReactNode } from "react";
import { familyOf } from "../graph/geometry";
import { changeType } from "../state/editing";
import { complain } from "../state/notices";
import { useStudio } from "../state/store";

interface MenuProps {
  readonly label: string;
  readonly value: string;
  /** The label of each id. */
  readonly options: ReadonlyMap<string, string>;
  readonly isOfTypes?: boolean;
  onPick(option: string): void;
}

export const Menu = ({ label, value, options, isOfTypes, onPick }: MenuProps): ReactNode => (
  <label className="field menu" data-types={isOfTypes}>
    <span className="name">{label}</span>
    <select aria-label={label} value={value} onChange={({ target }) => onPick(target.value)}>
      {[...new Set([...options.keys(), value])].map((option) => (
        <option key={option} value={option} title={option}>
          {options.get(option) ?? option}
        </option>
      ))}
    </select>
  </label>
);

export const membersOf = ({ nodes }: NodeTypes, family: string): Map<string, string> =>
  new Map(
    [...nodes.values()]
      .filter(({ type }) => familyOf(type) === family)
      .map(({ type, label }) => [type.slice(family.length + 1), label]),
  );

/** Swaps a scheme or a parameterization for another. */
export const FamilyMenu = memo(function FamilyMenu({
  node,
  type,
}: {
  node: string;
  type: string;
}): ReactNode {
  const types = useStudio(({ types }) => types);
  const family = familyOf(type);
  if (!family || !types.nodes.has(type)) return null;
  return (
    <Menu
      label={family === "scheme" ? "Method" : "Kind"}
      isOfTypes
      value={type.slice(family.length + 1)}
      options={membersOf(types, family)}
      onPick={(id) => changeType(node, `${family}.${id}`).catch(complain)}
    />
  );
});
