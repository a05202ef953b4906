import { setting, type SettingValues } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { sideName, type Continuity, type Layout } from "@ribbonflow/geometry/ribbons";

export const SETTINGS = {
  fullness: setting.number({
    default: 1,
    min: 0.1,
    max: 3,
    help: "Makes the patch flatter below 1 and rounder above, and keeps its boundary conditions. At 3, a dome is twice as high.",
  }),
  continuity: setting.choice({
    default: "auto",
    options: ["auto", "G0", "G1", "G2"],
    help: "What each side is held to. auto is what a part's openings ask for; otherwise G2 if all ribbons have three rows, and else G1.",
  }),
  sides: setting.text({
    default: "",
    help: 'The continuity of single sides, counted from 0 through all loops, as in "0:G0,2:G2".',
  }),
};

const SIDES_HINT = 'Write sides from 0 with their continuity, as in "0:G0,2:G2".';

function bySide(text: string, count: number): Map<number, number> {
  const entries = text.replace(/\s/g, "").split(",").filter(Boolean);
  return new Map(
    entries.map((entry) => {
      const [, side, order] = /^(\d+)[:=]G([012])$/i.exec(entry) ?? [];
      if (!side) throw new InputError(`"${entry}" is not a side with a continuity`, SIDES_HINT);
      if (Number(side) >= count)
        throw new InputError(`there is no side ${side}: the sides run from 0 to ${count - 1}`, SIDES_HINT);
      return [Number(side), Number(order)];
    }),
  );
}

/** The orders under guides where the tangent planes were only a guess: those that nobody asked for give way. */
export function yieldingOrders(
  held: readonly (readonly Continuity[])[],
  { continuity, sides }: SettingValues<typeof SETTINGS>,
): Continuity[][] {
  const chosen = bySide(sides, held.flat().length);
  let index = 0;
  return held.map((orders) =>
    orders.map((order) => (chosen.has(index++) || continuity !== "auto" ? order : 0)),
  );
}

/** `[loop][side]`: what each side is held to. */
export function ordersOf(
  layout: Layout,
  { continuity, sides }: SettingValues<typeof SETTINGS>,
  warn: (message: string) => void,
): Continuity[][] {
  const all = layout.flat();
  const chosen = bySide(sides, all.length);
  const usual = all.every(({ rowCount }) => rowCount > 2) ? 2 : 1;
  const lacking: string[] = [];
  let index = 0;
  const orders = layout.map((ribbons, loop) =>
    ribbons.map((ribbon, side) => {
      const asked =
        chosen.get(index++) ?? (continuity === "auto" ? (ribbon.continuity ?? usual) : Number(continuity[1]));
      if (asked >= ribbon.rowCount) lacking.push(sideName(loop, side, layout.length));
      return Math.min(asked, ribbon.rowCount - 1) as Continuity;
    }),
  );
  if (lacking.length > 0)
    warn(
      `${lacking[0]}${lacking.length > 1 ? ` and ${lacking.length - 1} more are` : " is"} only G1: G2 needs a third row, which gives the curvature`,
    );
  return orders;
}
