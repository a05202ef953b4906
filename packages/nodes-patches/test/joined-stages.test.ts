import { readFileSync } from "node:fs";
import { flatten } from "@ribbonflow/engine";
import { domainType, meshType, ribbonsType } from "@ribbonflow/registry";
import { expect, test } from "vitest";
import { BY, passing } from "../../../test-support/plugin-parts";
import { createRegistry, defaultGraph, withSettings } from "../../runtime/src";

const PLACES = { domain: domainType, mesh: meshType, edits: ribbonsType };

test.each(["five-sided.ribbons.json", "three-circles.curves.json"])(
  "a plugin's stages in the Patch of %s are wired alike whenever its scheme is chosen",
  async (path) => {
    const nodes = Object.entries(PLACES).map(([after, type]) =>
      passing(`lab.${after}`, type, (value) => value, BY),
    );
    const stages = Object.keys(PLACES).map((after) => ({ id: `my-${after}`, type: `lab.${after}`, after }));
    const registry = await createRegistry([{ id: "lab", api: 1, nodes, stages }]);
    const file = { path, bytes: readFileSync(`examples/${path}`) };
    const set = { "my-mesh.by": 2 };
    const wiresOf = (document) =>
      Object.fromEntries(Object.entries(flatten(document).nodes).map(([id, { inputs }]) => [id, inputs]));
    let graph = await defaultGraph(registry, file, { scheme: "gbs", set });
    for (const scheme of ["fair", "cd-gb-template", "gb"]) {
      graph = withSettings(registry, graph, { "patch.scheme": scheme });
      expect(wiresOf(graph)).toEqual(wiresOf(await defaultGraph(registry, file, { scheme, set })));
      expect(flatten(graph).nodes["my-mesh"].settings).toEqual({ by: 2 });
    }
  },
);
