/** Settings of all nodes that join bare curves into sides. */
import { setting } from "@ribbonflow/engine";
import { DEFAULT_GAP } from "@ribbonflow/geometry/networks";

export const cornerAngleSetting = setting.number({
  default: 5,
  min: 0,
  max: 90,
  unit: "degrees",
  help: "Curves that turn by no more than this where they meet become one side.",
});

export const gapSetting = setting.number({
  default: DEFAULT_GAP,
  min: 0,
  max: 0.1,
  unit: "of the diagonal",
  help: "The widest gap between two curves that is closed.",
});

/** Above 0, so that rounding makes no corner. */
export const inRadians = (cornerAngle: number): number => Math.max(1e-9, (cornerAngle * Math.PI) / 180);
