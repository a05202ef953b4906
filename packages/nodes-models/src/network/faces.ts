import { numbered } from "@ribbonflow/geometry";
import type { Joined } from "@ribbonflow/geometry/networks";
import type { LoopFencer } from "@ribbonflow/registry";
import { linkName, loopName, loopsOf, namedFaces, type NamedFace } from "./face-names";
import { findFaces, spokesWithoutDeadEnds } from "./find-faces";
import { withHoles } from "./holes-in-faces";
import { withLeftoverFaces } from "./leftover-faces";
import { withNestedLoops } from "./nested-loops";
import { keyOf, type Face, type Loops, type Network } from "./network";
import { seenFaces, spareLoops } from "./seen-faces";
import { sew } from "./sewing";

type Warn = (message: string) => void;

export interface FaceSettings {
  readonly search: "whole" | "traced";
  readonly holes: "auto" | "all" | "none";
  readonly add: string;
  readonly remove: string;
}

/** Found faces are numbered by their curves, so that moving a point does not renumber them. */
function inOrder(faces: readonly Face[]): Face[] {
  const sorted = new Map(faces.map((face) => [face, face.map(({ edge }) => edge).sort((a, b) => a - b)]));
  return faces.toSorted(
    (a, b) =>
      sorted
        .get(a)!
        .map((edge, i) => edge - sorted.get(b)![i])
        .find(Boolean) ?? 0,
  );
}

function foundFaces(
  joined: Joined,
  { search, holes }: FaceSettings,
  fencer: LoopFencer,
  warn: Warn,
): Loops[] {
  const { links } = joined;
  if (search === "traced") return inOrder(withLeftoverFaces(links, findFaces(links))).map((face) => [face]);
  const seen = seenFaces(links);
  const faces = [...inOrder(seen.faces), ...inOrder(seen.fins)];
  return holes === "none"
    ? faces.map((face) => [face])
    : withNestedLoops(fencer, links, faces, spareLoops(links, faces), holes, warn);
}

/** Says which curves bound no face, and returns that for the report. */
function idleCurves({ links, linksOf }: Joined, faces: readonly Loops[], warn: Warn): Network["details"] {
  const used = new Set(faces.flat(2).map(({ edge }) => edge));
  const inLoops = new Set(
    [...spokesWithoutDeadEnds(links, links.keys()).values()].flat().map(({ edge }) => edge),
  );
  const idle = [...linksOf.keys()].filter((curve) => !linksOf[curve].some((edge) => used.has(edge)));
  const dangling = idle.filter((curve) => !linksOf[curve].some((edge) => inLoops.has(edge)));
  const unused = idle.filter((curve) => linksOf[curve].some((edge) => inLoops.has(edge)));
  if (dangling.length > 0)
    warn(
      `dangling, and left out: ${numbered("curve", dangling)}. A larger network.tolerance joins wider gaps.`,
    );
  if (unused.length > 0)
    warn(`no face is bounded by ${numbered("curve", unused)}. network.add can name one.`);
  return {
    curves: linksOf.length,
    boundingCurves: linksOf.length - idle.length,
    danglingCurves: dangling.map((curve) => curve + 1),
    unusedCurves: unused.map((curve) => curve + 1),
  };
}

/** The faces less those that `remove` names and with those that `add` does; and the ones that went. */
function editedFaces(
  joined: Joined,
  given: readonly Loops[],
  { add, remove }: FaceSettings,
  warn: Warn,
): [kept: NamedFace[], removed: NamedFace[]] {
  const faces = new Map(given.map((loops) => [{ name: loopName(joined, loops[0]), loops }, keyOf(loops[0])]));
  const faceLike = ({ loops }: NamedFace): NamedFace | undefined => {
    const wanted = keyOf(loops[0]);
    return [...faces].find(([, key]) => key === wanted)?.[0];
  };
  const removed = namedFaces(joined, remove, "network.remove").filter((face) => {
    const found = faceLike(face);
    if (!found) warn(`there is no face of curves ${face.name} for network.remove to take out`);
    return found && faces.delete(found);
  });
  for (const face of namedFaces(joined, add, "network.add"))
    if (!faceLike(face)) faces.set(face, keyOf(face.loops[0]));
  return [[...faces.keys()], removed];
}

/** Finds the faces where none are listed, orients them, and says which curves and faces were of no use. */
export function networkOf(
  joined: Joined,
  listed: readonly (readonly number[])[] | undefined,
  settings: FaceSettings,
  fencer: LoopFencer,
  warn: Warn,
): Network {
  const isTraced = settings.search === "traced";
  const given =
    listed
      ?.map((curves) =>
        loopsOf(
          joined,
          curves.flatMap((curve) => joined.linksOf[curve] ?? []),
        ),
      )
      .map((loops) => (isTraced && loops?.length !== 1 ? undefined : loops)) ??
    foundFaces(joined, settings, fencer, warn);
  const broken = given.flatMap((loops, index) => (loops ? [] : [index]));
  if (broken.length > 0)
    warn(`left out ${numbered("face", broken)} of the file: the curves do not form one closed loop`);
  const [named, removed] = editedFaces(
    joined,
    given.filter((loops) => loops !== undefined),
    settings,
    warn,
  );
  const loose = named.map(({ loops }) => loops);
  const idle = idleCurves(joined, loose, warn);
  const spare = spareLoops(joined.links, [...loose.flat(), ...removed.map(({ loops }) => loops[0])]);
  const open = [
    ...removed.map(({ name, loops }) => ({ name, loop: loops[0] })),
    ...spare.map((loop) => ({ name: loopName(joined, loop), loop })),
  ];
  const { links, faces } = sew(joined.links, loose, isTraced, warn);
  const network = {
    links,
    faces: faces.map(([perimeter]) => perimeter),
    holes: faces.map((loops) => loops.slice(1)),
    names: {
      links: joined.links.map((_, edge) => linkName(joined, edge)),
      faces: new Map(faces.map(([perimeter], i) => [perimeter, named[i].name])),
      open,
    },
    details: {
      ...idle,
      brokenFaces: broken.map((face) => face + 1),
      openLoops: open.map(({ name }) => name),
    },
  };
  return isTraced && !listed && settings.holes !== "none"
    ? withHoles(fencer, network, settings.holes, warn)
    : network;
}
