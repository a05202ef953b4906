import { patchFromCurves } from "./patch";
import type { Recipe } from "./recipe";

export const modelRecipes: { curves?: Recipe<"curves">; cage?: Recipe<"cage"> } = { curves: patchFromCurves };
