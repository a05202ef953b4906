// Colours and layers, which STEP keeps in entities that refer to a face or a body.
import type { Call, Id } from "../step/entities";
import { withIds, type Revision } from "../step/revision";

const STYLES = ["STYLED_ITEM", "OVER_RIDING_STYLED_ITEM", "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"];
const LAYER = "PRESENTATION_LAYER_ASSIGNMENT";

export const stylesOf = (revision: Revision, item: Id): Id[] =>
  revision
    .usersOf(item)
    .filter((user) => revision.get(user).is(...STYLES) && revision.get(user).args[2] === item);

/** Lists more entities beside one, wherever that is in a list of a user that passes the test. */
export function listBeside(
  revision: Revision,
  id: Id,
  others: readonly Id[],
  accepts: (user: Id) => boolean = () => true,
): void {
  for (const user of revision.usersOf(id).filter(accepts)) revision.swap(user, id, [id, ...others]);
}

/** Gives items the colours and the layers of another. */
export function dressLike(revision: Revision, model: Id, items: readonly Id[]): void {
  if (items.length === 0) return;
  for (const style of stylesOf(revision, model)) {
    const { calls } = revision.get(style);
    const copies = items.map((item) =>
      revision.put(withIds(calls, (id) => [id === model ? item : id]) as Call[]),
    );
    listBeside(revision, style, copies);
  }
  listBeside(revision, model, items, (user) => revision.get(user).is(LAYER));
}

/** Deletes an item with its colours and its place in layers. Annotations of it go to its heir. */
export function removeItem(revision: Revision, item: Id, heir: Id): void {
  for (const style of stylesOf(revision, item)) {
    for (const user of revision.usersOf(style)) {
      // An override of a style that is gone is a plain style.
      const entity = revision.get(user);
      if (entity.is(...STYLES)) revision.put([{ type: STYLES[0], args: entity.args.slice(0, 3) }], user);
    }
    revision.remove(style);
  }
  for (const user of revision.usersOf(item)) if (revision.get(user).is(LAYER)) revision.swap(user, item, []);
  revision.remove(item, heir);
}
