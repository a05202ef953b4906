// Chooses an exact face for given loops, and finds the loops that one such face joins.
import { DisjointSets, distance, dot, groupBy, largest, leastBy, memoize, unit } from "@ribbonflow/geometry";
import type { Source } from "../part/open-part";
import { isSolid } from "../part/topology";
import type { Alternative, Choice } from "./choice";
import { byLikelihood, isFlat, overshoots, reasonForChamfer, roleOf } from "./likelihood";
import { clashCount, obstacleOf, type Obstacle, type Obstacles, type Sheet } from "./obstacles";
import { Readings, type Reading } from "./readings";
import type { Rim } from "./rims";

/** Each loop is tried with so many others, the nearest. */
const PARTNERS = 6;

/** In degrees: a band that turns further from its neighbours would leave a thin wedge. */
const WEDGE = 120;

/** A loop that turns further round its own faces encloses them. */
const SHEET_TURNING = 1.25 * Math.PI;

export const enclosesSheet = ({ body, turning }: Rim): boolean => !isSolid(body) && turning > SHEET_TURNING;

export const shareShell = (a: Rim, b: Rim): boolean => a.edges[0].face.shell === b.edges[0].face.shell;

/** As the two ends of a band do, or a perimeter and its hole. */
export const faceOppositeWays = (a: Rim, b: Rim): boolean => dot(unit(a.area), unit(b.area)) < -0.5;

export const numbersOf = (rims: readonly Rim[]): number[] => rims.map(({ number }) => number);

export const sheetOf = (reading: Reading): Sheet => ({ mesh: reading.mesh(), surface: reading.surface });

const keyOf = (rims: readonly Rim[]): string => String(numbersOf(rims).sort((a, b) => a - b));

/** The exact faces among some loops. */
export class ExactFaces {
  /** Those taken so far, which later ones must not cut. */
  readonly taken: Obstacle[] = [];
  private readonly readings: Readings;
  private readonly byLoops: Map<string, Reading[]>;

  /** With `together`, all the loops bound one face. */
  constructor(
    private readonly source: Source,
    private readonly obstacles: Obstacles,
    rims: readonly Rim[],
    together = false,
  ) {
    this.readings = new Readings(source, obstacles, rims);
    if (together) this.readings.search(rims);
    else {
      // Loops that nest in one plane need no other reading, and a perforated sheet has thousands.
      const settled = new Set<Rim>();
      for (const rim of rims) {
        if (settled.has(rim)) continue;
        const flat = this.readings
          .search([rim])
          .find(({ surface, rims: own }) => surface.kind === "plane" && own.length > 1 && own[0] === rim);
        if (flat && !enclosesSheet(rim) && this.readings.cuts(flat) === 0)
          for (const one of flat.rims) settled.add(one);
      }
      for (const pair of this.pairs(rims.filter((rim) => !settled.has(rim)))) this.readings.search(pair);
    }
    this.byLoops = groupBy(this.readings.all, (reading) => keyOf(reading.rims));
  }

  /** The likeliest face for just this loop that does not cut the part, unless it is far-fetched and was not asked for. */
  readonly lidOf = memoize((rim: Rim): Reading | undefined => {
    const lid = this.choose([rim])?.reading;
    return lid && overshoots(lid) && rim.edges.every(({ asked }) => asked === "auto") ? undefined : lid;
  });

  /** With `mayCut`, the likeliest one even if all of them cut the part. */
  choose(rims: readonly Rim[], mayCut = false): Choice | undefined {
    const ranked = (this.byLoops.get(keyOf(rims)) ?? []).toSorted(byLikelihood);
    const isClear = (reading: Reading): boolean => this.readings.cuts(reading) === 0;
    const mayDo = (reading: Reading): boolean => !reading.joints.some(({ isFolded }) => isFolded);
    let reading = ranked.find(isClear) ?? (mayCut ? ranked.find(mayDo) : undefined);
    if (!reading) return undefined;
    const passed = ranked
      .slice(0, ranked.indexOf(reading))
      .find((other) => mayDo(other) && other.surface.kind !== reading!.surface.kind);
    let reason = passed && `a ${passed.surface.kind} would cut through the part`;
    const alternatives: Alternative[] = [];
    const chamfer =
      roleOf(reading) === "blend" &&
      rims.length > 1 &&
      ranked.find((other) => roleOf(other) === "cone" && isClear(other));
    if (chamfer) {
      const own = this.source.faces.filter(({ body }) => body === rims[0].body);
      const why = reasonForChamfer(chamfer, reading, own);
      alternatives.push({
        gives: why ? "a fillet" : "a chamfer",
        continuity: why ? "G1" : "G0",
        isLikely: true,
      });
      if (why) [reading, reason] = [chamfer, why];
    } else if (
      reading.surface.kind !== "plane" &&
      rims.length === 1 &&
      isFlat(rims[0]) &&
      reading.joints.every(({ edge }) => edge.asked === "auto")
    )
      alternatives.push({ gives: "a flat lid", continuity: "G0" });
    return { rims, reading, reason, alternatives, creased: new Set(), cuts: this.readings.cuts(reading) };
  }

  clashes(reading: Reading, others: readonly Obstacle[] = this.taken): boolean {
    return (
      clashCount(sheetOf(reading), others, 2 * largest(reading.rims.map(({ tolerance }) => tolerance))) > 0
    );
  }

  take(choice: Choice): Choice {
    if (choice.reading) this.taken.push(obstacleOf(sheetOf(choice.reading)));
    return choice;
  }

  /** The faces with several loops that are likelier than a lid on each, and those that are not. */
  joinLoops(pieces: DisjointSets): { joined: Choice[]; passed: Choice[] } {
    const groups = [...this.byLoops.values()].map(([{ rims }]) => rims).filter(({ length }) => length > 1);
    const isNeeded = (rims: readonly Rim[]): boolean => rims.some((rim) => !this.lidOf(rim));
    const candidates = groups
      .flatMap((rims) => this.choose(rims) ?? [])
      .sort(
        (a, b) =>
          Number(isNeeded(b.rims)) - Number(isNeeded(a.rims)) ||
          b.rims.length - a.rims.length ||
          byLikelihood(a.reading!, b.reading!),
      );
    const used = new Set<Rim>();
    const [joined, passed]: Choice[][] = [[], []];
    for (const choice of candidates) {
      const { rims, reading } = choice;
      if (rims.some((rim) => used.has(rim)) || this.clashes(reading!)) continue;
      const reason = this.reasonToJoin(reading!, pieces);
      if (!reason) {
        passed.push(choice);
        continue;
      }
      const lids: Alternative[] = isNeeded(rims)
        ? []
        : [{ gives: "a lid on each", loops: numbersOf(rims).map((loop) => [loop]) }];
      joined.push(
        this.take({
          ...choice,
          reason: choice.reason ?? reason,
          alternatives: [...choice.alternatives, ...lids],
        }),
      );
      for (const rim of rims) {
        used.add(rim);
        pieces.join(rim.piece, rims[0].piece);
      }
    }
    return { joined, passed: passed.filter(({ rims }) => !rims.some((rim) => used.has(rim))) };
  }

  private reasonToJoin(band: Reading, pieces: DisjointSets): string | undefined {
    const [first, ...others] = band.rims;
    const isWedge = band.joints.some(({ crease }) => crease > WEDGE);
    const isApart = (rim: Rim): boolean => pieces.find(rim.piece) !== pieces.find(first.piece);
    if (others.some((rim) => isApart(rim) && shareShell(rim, first))) return "it holds the part together";
    // A face that doubles back at every loop of a sheet would only line it.
    const wedges = new Set(band.joints.flatMap(({ edge, crease }) => (crease > WEDGE ? edge : [])));
    if (
      band.rims.some(enclosesSheet) &&
      band.rims.every(({ edges }) => edges.some((edge) => wedges.has(edge)))
    )
      return undefined;
    if (band.rims.some((rim) => !this.lidOf(rim))) return "not every loop can have a face of its own";
    const lids = band.rims.map((rim) => this.lidOf(rim)!);
    if (
      lids.some((lid, i) =>
        this.clashes(
          lid,
          lids.slice(0, i).map((other) => obstacleOf(sheetOf(other))),
        ),
      )
    )
      return "lids would cut each other";
    if (others.some((rim) => isApart(rim) || !faceOppositeWays(rim, first)) || isWedge) return undefined;
    if (!lids.every(({ continued }) => continued)) return "one face is likelier to be missing than two";
    const cutsAnother = (reading: Reading): boolean =>
      clashCount(
        sheetOf(reading),
        this.obstacles.around(first.body, sheetOf(reading)),
        2 * first.tolerance,
        true,
      ) > 0;
    return lids.some(cutsAnother) && !cutsAnother(band) ? "lids would cut through another body" : undefined;
  }

  /** Loops in one flat face of one piece are found without being paired. */
  private pairs(rims: readonly Rim[]): Rim[][] {
    const planes = groupBy(
      this.readings.all
        .filter(({ surface }) => surface.kind === "plane")
        .flatMap(({ rims: own, surface }) => own.map((rim) => ({ rim, surface }))),
      ({ rim }) => rim,
    );
    const isSettled = (a: Rim, b: Rim): boolean =>
      a.piece === b.piece && planes.has(a) && planes.get(a)![0].surface === planes.get(b)?.[0].surface;
    const pairs = rims.flatMap((rim) => {
      const others = new Set(rims.filter((other) => other !== rim && !isSettled(rim, other)));
      const nearest: Rim[][] = [];
      while (nearest.length < PARTNERS && others.size > 0) {
        const partner = leastBy([...others], ({ centre }) => distance(centre, rim.centre));
        others.delete(partner);
        nearest.push(rim.number < partner.number ? [rim, partner] : [partner, rim]);
      }
      return nearest;
    });
    return [...new Map(pairs.map((pair) => [keyOf(pair), pair])).values()];
  }
}
