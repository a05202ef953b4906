// The density of a model's mesh follows the model as it was before its points were moved. Otherwise a move would
// change the length of every edge, and no patch could be kept.
import type { Displacements, Task } from "@ribbonflow/engine";
import type { Patchwork } from "./patchwork";

/** A network or a cage whose points have been moved keeps the one that it came from. */
export type Moved<Model> = Model & { readonly rest?: Model };

export const withRest = <Model extends object>(
  moved: NoInfer<Model>,
  rest: Moved<Model>,
  moves: Displacements,
): Moved<Model> => (Object.keys(moves).length > 0 ? { ...moved, rest: rest.rest ?? rest } : rest);

type Planner<Model, Settings> = (model: Model, settings: Settings, task: Task) => Patchwork;

/** A planner whose patchworks also hold that of the model at rest, which a drag does not plan again. */
export function planningRest<Model extends object, Settings>(
  plan: Planner<Model, Settings>,
): Planner<Moved<Model>, Settings> {
  const plans = new WeakMap<Model, { key: string; patchwork: Patchwork }>();
  return (model, settings, task) => {
    const patchwork = plan(model, settings, task);
    const [rest = model, key] = [model.rest, JSON.stringify(settings)];
    if (rest === model) plans.set(rest, { key, patchwork });
    else if (plans.get(rest)?.key !== key)
      plans.set(rest, { key, patchwork: plan(rest, settings, { ...task, warn() {} }) });
    return rest === model ? patchwork : { ...patchwork, rest: plans.get(rest)!.patchwork };
  };
}
