// Rewrites shells, and the solids and sheets that own them, under their old numbers as far as those go.
import { groupBy } from "@ribbonflow/geometry";
import { isSolid, shellsOf, type Face } from "../part/topology";
import { isRepresentation } from "../step/assembly";
import type { Id, Value } from "../step/entities";
import type { Revision } from "../step/revision";
import { relocate } from "./relocate";
import { dressLike, listBeside, removeItem, stylesOf } from "./styles";

export interface Shell {
  readonly faces: readonly Id[];
  readonly isClosed: boolean;
  /** The faces of each, which must face out of the cavity. */
  readonly cavities: readonly (readonly Id[])[];
}

const [OF_SOLIDS, OF_SHEETS, OF_ANYTHING] = [
  "ADVANCED_BREP_SHAPE_REPRESENTATION",
  "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
  "SHAPE_REPRESENTATION",
];
const PARTICULAR = [
  OF_SOLIDS,
  OF_SHEETS,
  "GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION",
  "FACETED_BREP_SHAPE_REPRESENTATION",
];
const NEUTRAL = /^(AXIS\w*|MAPPED_ITEM)$/;

/** A representation's type says which items it may hold. */
export function retype(revision: Revision, id: Id): void {
  const { type, args } = revision.get(id);
  if (!PARTICULAR.includes(type)) return;
  const kinds = (args[1] as Id[])
    .filter((item) => revision.has(item))
    .map((item) => revision.get(item).type)
    .filter((kind) => !NEUTRAL.test(kind));
  const areAll = (pattern: RegExp): boolean => kinds.length > 0 && kinds.every((kind) => pattern.test(kind));
  const isSpoilt =
    kinds.length === 0 ||
    kinds.some((kind) => (type === OF_SOLIDS ? /SURFACE_MODEL/ : /BREP/).test(kind)) ||
    ![OF_SOLIDS, OF_SHEETS].includes(type);
  const fitting = areAll(/BREP/)
    ? OF_SOLIDS
    : areAll(/SURFACE_MODEL/)
      ? OF_SHEETS
      : isSpoilt
        ? OF_ANYTHING
        : type;
  revision.put([{ type: fitting, args }], id);
}

/** Puts all the faces of some bodies into these shells, which then belong to the first of those bodies. */
export function regroup(revision: Revision, faces: readonly Face[], shells: readonly Shell[]): void {
  const byBody = groupBy(faces, ({ body }) => body);
  const [host, ...guests] = byBody.keys();
  const isHolder = (user: Id): boolean => isRepresentation(revision.get(user));
  const holders = [host, ...guests].flatMap(({ item }) => revision.usersOf(item.id).filter(isHolder));
  const handDown = (owner: Id, own: readonly Face[]): void =>
    dressLike(
      revision,
      owner,
      own.map(({ id }) => id).filter((id) => revision.has(id) && stylesOf(revision, id).length === 0),
    );

  const oldShells = new Map(faces.map(({ id, shell }) => [id, shell]));
  const byShell = groupBy(faces, ({ shell }) => shell);
  const unused = new Set([host, ...guests].flatMap((body) => shellsOf(body).map(({ shell }) => shell.id)));
  function putShell(own: readonly Id[], isClosed: boolean): Id {
    const sources = [...new Set(own.flatMap((face) => oldShells.get(face) ?? []))];
    if (sources.length > 1) for (const source of sources) handDown(source, byShell.get(source)!);
    const old = sources.find((source) => unused.delete(source));
    const name = old ? revision.get(old).args[0] : "''";
    const id = revision.put([{ type: isClosed ? "CLOSED_SHELL" : "OPEN_SHELL", args: [name, own] }], old);
    if (!old && sources.length > 0) dressLike(revision, sources[0], [id]);
    return id;
  }
  function putCavity(own: readonly Id[]): Id {
    const shell = putShell(own, true);
    const type = "ORIENTED_CLOSED_SHELL";
    const old = revision.usersOf(shell).find((user) => revision.get(user).is(type));
    return revision.put([{ type, args: [old ? revision.get(old).args[0] : "''", "*", shell, ".F."] }], old);
  }

  const [name] = host.item.as("REPRESENTATION_ITEM").args;
  const solids = shells
    .filter(({ isClosed }) => isClosed)
    .map(({ faces: own, cavities }) => {
      const args: Value[] = [
        name,
        putShell(own, true),
        ...(cavities.length > 0 ? [cavities.map(putCavity)] : []),
      ];
      return { type: cavities.length > 0 ? "BREP_WITH_VOIDS" : "MANIFOLD_SOLID_BREP", args };
    });
  const open = shells.filter(({ isClosed }) => !isClosed).map(({ faces: own }) => putShell(own, false));
  const sheets = open.length > 0 ? [{ type: "SHELL_BASED_SURFACE_MODEL", args: [name, open] }] : [];
  const [first, ...more] =
    isSolid(host) || open.length === 0 ? [...solids, ...sheets] : [...sheets, ...solids];

  for (const guest of guests) {
    relocate(
      revision,
      byBody.get(guest)!.filter(({ id }) => revision.has(id)),
      guest,
      host,
    );
    handDown(guest.item.id, byBody.get(guest)!);
  }
  revision.put([first], host.item.id);
  const added = more.map((call) => revision.put([call]));
  dressLike(revision, host.item.id, added);
  listBeside(revision, host.item.id, added, isHolder);
  const gone = new Set(guests.map(({ item }) => item.id));
  for (const holder of new Set(holders)) {
    revision.change(holder, (id) => (gone.has(id) ? [] : [id]));
    const [label, items, context] = revision.get(holder).args;
    // A representation must hold something.
    if (Array.isArray(items) && items.length === 0)
      revision.put(
        [
          {
            type: OF_ANYTHING,
            args: [
              label,
              [
                revision.add(
                  "AXIS2_PLACEMENT_3D",
                  "''",
                  revision.add("CARTESIAN_POINT", "''", ["0.", "0.", "0."]),
                  "$",
                  "$",
                ),
              ],
              context,
            ],
          },
        ],
        holder,
      );
    retype(revision, holder);
  }
  for (const id of gone) removeItem(revision, id, host.item.id);
  for (const shell of unused) removeItem(revision, shell, [first.args[1]].flat()[0] as Id);
}
