import { expect, it } from "vitest";
import { removalEdits, replacedBy } from "../src/viewport/removal";

const removal = { node: "sewing", kinds: Array(20).fill("plane"), removed: [], replaced: [[], [3, 12]] };

function changed(remove, change, chooser = { loops: "auto", edges: "" }) {
  const graph = { nodes: { sewing: { settings: { remove } }, openings: { settings: chooser } } };
  const edits = removalEdits(graph, { removal, chooser: "openings" }, change);
  return Object.fromEntries(edits.map(({ node, setting, value }) => [`${node}.${setting}`, value]));
}

it("adds to the faces that the graph removes, whatever the scene shows", () => {
  expect(changed("12, 3", { remove: [7] })).toEqual({ "sewing.remove": "3,7,12" });
  expect(changed("3,12", { remove: [12] })).toEqual({});
  expect(changed("3,99", { remove: [4] })).toEqual({ "sewing.remove": "3,4" });
});

it("puts back all that a new face replaces, and nothing for one that replaces none", () => {
  expect(changed("3,7,12", { restore: replacedBy(removal, -2) })).toEqual({ "sewing.remove": "7" });
  expect(changed("3,7,12", { restore: replacedBy(removal, -1) })).toEqual({});
});

it("drops choices of loops and edges by number, since those are numbered anew", () => {
  expect(changed("", { remove: [1] }, { loops: "1+2", edges: "3:G0" })).toEqual({
    "sewing.remove": "1",
    "openings.loops": "auto",
    "openings.edges": "",
  });
  expect(changed("", { remove: [1] }, { loops: "all", edges: "" })).toEqual({ "sewing.remove": "1" });
});
