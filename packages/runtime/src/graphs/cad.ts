import type { Recipe } from "./recipe";

export const cadRecipes: { cad?: Recipe<"cad"> } = {};
