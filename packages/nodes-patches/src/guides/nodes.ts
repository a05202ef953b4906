import { defineNode, setting } from "@ribbonflow/engine";
import { add, InputError } from "@ribbonflow/geometry";
import { netMoves, reportUnknown } from "@ribbonflow/geometry/ribbons";
import type { Curves } from "@ribbonflow/geometry/splines";
import { curvesType, guidesType, partType, readContent, REGISTRY, ribbonsType } from "@ribbonflow/registry";
import { siftCurves } from "./free-curves";
import { curveGuide, movedGuide, pointGuides, scaledGuide } from "./guide";
import { sharesOf } from "./shares";

const category = "Guides";
const EARLIER = { type: guidesType, optional: true, help: "The guides so far." } as const;

export const freeCurvesNode = defineNode({
  type: "ribbonflow.free-curves",
  label: "Free curves",
  category,
  help: "Takes the guides that an input holds itself: marked curves, loose points, and curves that float over an opening.",
  inputs: {
    curves: { type: curvesType, optional: true, help: "A boundary, with guides among its curves." },
    part: { type: partType, optional: true, help: "Or a part, with free curves beside its faces." },
  },
  outputs: {
    curves: { type: curvesType, help: "The curves that are no guides." },
    guides: { type: guidesType, help: "The others." },
  },
  settings: {
    floating: setting.boolean({
      default: true,
      help: "Take a curve that touches no loop and floats over one as a guide, though it is not marked.",
    }),
  },
  compute({ inputs: { curves = { curves: [] }, part }, settings: { floating } }) {
    const { rest, guides } = siftCurves(curves, floating);
    const ofPart = (floating && part ? part.curves : []).map((curve, i) => ({
      ...curveGuide(`free curve ${i + 1}`, curve),
      isFound: true,
    }));
    return { curves: rest, guides: { guides: [...guides, ...ofPart], unit: part?.unit ?? curves.unit } };
  },
});

export const guideFileNode = defineNode({
  type: "ribbonflow.guide-file",
  label: "Read guides",
  category,
  help: "Adds all curves and points of a file to the guides. It reads what Read curves does.",
  inputs: { guides: EARLIER },
  outputs: { guides: { type: guidesType, help: "With those of the file." } },
  settings: { path: setting.inputFile({ help: "The file, relative to the graph.", extensions: [] }) },
  async compute({ inputs: { guides: earlier = { guides: [] } }, files: { path: file }, ...task }) {
    const content = (await readContent(task.use(REGISTRY), file, "curves", task)) as Curves;
    const curves = content.isTraced ? [] : content.curves;
    const stem = file.path.replace(/^.*[\\/]/, "");
    const isTaken = earlier.guides.some(({ name }) => name.endsWith(stem));
    const name = isTaken ? file.path : stem;
    const own = [
      ...curves.map((curve, i) => curveGuide(`curve ${i + 1} of ${name}`, curve)),
      ...pointGuides(`the points of ${name}`, content.points),
    ];
    if (own.length === 0)
      throw new InputError(`${file.path}: it holds no curve and no point`, "Name another file as the guide.");
    const factor = content.unit && earlier.unit ? content.unit / earlier.unit : 1;
    return {
      guides: { ...earlier, guides: [...earlier.guides, ...own.map((one) => scaledGuide(one, factor))] },
    };
  },
});

export const guidesNode = defineNode({
  type: "ribbonflow.guides",
  label: "Guides",
  category,
  help: "The curves and points that a surface passes through, and how closely. Wire it to a Surface node.",
  inputs: {
    guides: EARLIER,
    curves: { type: curvesType, optional: true, help: "More curves and points, all of which become guides." },
  },
  outputs: {
    guides: { type: guidesType, help: "All of them, with their points moved." },
    curves: {
      type: curvesType,
      help: "Those that were asked for, for the node that finds a part's openings.",
    },
  },
  settings: {
    smoothing: setting.number({
      default: 1,
      min: 0.1,
      max: 100,
      help:
        "Trades closeness for smoothness: it scales the size of the detail that is left out. At 1, curves and " +
        "single points are met, and a cloud is followed down to its own noise.",
    }),
    points: setting.data<Curves["points"] & {}>({
      default: [],
      wanted: "points, as [[x, y, z], …]",
      accepts: (value) =>
        Array.isArray(value) &&
        value.every((point) => Array.isArray(point) && point.length === 3 && point.every(Number.isFinite)),
      help: "More points to pass through.",
    }),
    displacements: setting.displacements({
      help: "Moves of single points and of the curves' control points, by GUIDE/POINT from 0.",
    }),
  },
  compute({ inputs, settings: { smoothing, points, displacements }, warn }) {
    const isDrawn = inputs.curves && "drawing" in inputs.curves;
    const all = [
      ...(inputs.guides?.guides ?? []),
      ...(inputs.curves?.curves ?? []).map((curve, i) =>
        curveGuide(`${isDrawn ? "drawn" : "wired"} curve ${i + 1}`, curve),
      ),
      ...pointGuides(isDrawn ? "the pins" : "the wired points", inputs.curves?.points),
      ...pointGuides("guides.points", points),
    ];
    const { moves, unknown } = netMoves(guidesType.net({ guides: all }), displacements);
    reportUnknown(unknown, warn);
    const guides = all.map((guide, g) =>
      guide.cloud || moves.size === 0
        ? guide
        : movedGuide(guide, (point, i) => add(point, moves.get(`${g}/${i}`) ?? [0, 0, 0])),
    );
    const asked = guides.filter(({ isFound }) => !isFound);
    return {
      guides: { ...inputs.guides, guides, smoothing },
      curves: {
        curves: asked.flatMap(({ curve }) => curve ?? []),
        points: asked.flatMap(({ curve, points }) => (curve ? [] : points)),
      },
    };
  },
});

export const guideSharesNode = defineNode({
  type: "ribbonflow.guide-shares",
  label: "Share out guides",
  category,
  help: "Gives each guide to the patch that it lies over, where a Patch runs for many.",
  inputs: {
    guides: { type: guidesType, help: "Those of the whole part or model." },
    ribbons: { type: ribbonsType, list: true, help: "The boundary of each patch." },
  },
  outputs: { guides: { type: guidesType, list: true, help: "Those of each patch." } },
  compute: ({ inputs: { guides: all, ribbons } }) => ({
    guides: sharesOf(all.guides, ribbons).map((guides) => ({ ...all, guides })),
  }),
});
