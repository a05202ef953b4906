import { setting, type SettingValues } from "@ribbonflow/engine";

const MILLIMETRES = { mm: 1, cm: 10, m: 1000, inch: 25.4 };

/** A quarter turn about x, which takes +Z to +Y. */
const Z_TO_Y = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

export const CONVERSION_SETTINGS = {
  convert: setting.boolean({
    default: true,
    help: "Adds a parent node that converts to glTF's metres and +Y up. The mesh's own numbers never change.",
  }),
  unit: setting.choice({
    default: "auto",
    options: ["auto", "mm", "cm", "m", "inch"],
    help: "The unit that the coordinates are in. With auto it is a STEP file's own, and other inputs are not converted.",
  }),
  up: setting.choice({
    default: "auto",
    options: ["auto", "z", "y"],
    help: "The input's axis that points up. No input states it, so auto takes z and says so.",
  }),
};

/** The glTF node that converts, if there is to be one. `stated` is the input's own unit, in millimetres. */
export function conversionOf(
  stated: number | undefined,
  { convert, unit, up }: SettingValues<typeof CONVERSION_SETTINGS>,
  warn: (message: string) => void,
): object | undefined {
  const millimetres = unit === "auto" ? stated : MILLIMETRES[unit];
  if (!convert) return undefined;
  if (millimetres === undefined) {
    if (up !== "auto")
      warn("the GLB is not turned, since the input's unit is not known: set output.unit too");
    return undefined;
  }
  const metres = millimetres / 1000;
  if (up === "auto")
    warn(
      `the GLB is scaled by ${metres} to metres, and turned from +Z up to +Y up. Set output.up=y ` +
        "if +Y is up already, output.up=z to confirm the turn, or output.convert=false for neither",
    );
  return {
    name: "to metres, +Y up",
    scale: [metres, metres, metres],
    ...(up !== "y" && { rotation: Z_TO_Y }),
  };
}
