/** How a face runs along one of its edges. */
export interface EdgeUse {
  readonly edge: number;
  readonly reversed: boolean;
}

export interface Orientation {
  /** Whether each face must be turned over to agree with the first of its shell. */
  readonly flips: readonly boolean[];
  /** The faces of each connected part. */
  readonly shells: readonly (readonly number[])[];
  /** The edges across which the faces still disagree, as one must on a Möbius band. */
  readonly conflicts: readonly number[];
}

/** Makes neighbours run along their common edge in opposite directions. No edge may have over two faces. */
export function orientFaces(faces: readonly (readonly EdgeUse[])[]): Orientation {
  const users = new Map<number, { face: number; reversed: boolean }[]>();
  faces.forEach((uses, face) => {
    for (const { edge, reversed } of uses) users.set(edge, [...(users.get(edge) ?? []), { face, reversed }]);
  });
  const flips: boolean[] = new Array(faces.length);
  const shells: number[][] = [];
  const conflicts = new Set<number>();
  faces.forEach((_, first) => {
    if (flips[first] !== undefined) return;
    flips[first] = false;
    const shell = [first];
    for (const face of shell)
      for (const { edge, reversed } of faces[face])
        for (const other of users.get(edge)!) {
          if (other.face === face) continue;
          const flip = flips[face] !== (other.reversed === reversed);
          if (flips[other.face] === undefined) shell.push(other.face);
          if ((flips[other.face] ??= flip) !== flip) conflicts.add(edge);
        }
    shells.push(shell);
  });
  return { flips, shells, conflicts: [...conflicts] };
}
