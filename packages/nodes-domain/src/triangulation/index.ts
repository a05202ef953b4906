import { defineNode, setting } from "@ribbonflow/engine";
import { definePlugin, domainType, meshType, samplesType } from "@ribbonflow/registry";
import { meshWithSamples, meshWithVertices } from "./mesh-domain";

const meshNode = defineNode({
  type: "ribbonflow.mesh",
  label: "Mesh",
  category: "Domain",
  help: "Fills the domain with nearly equilateral triangles, smaller where its boundary bends tightly.",
  inputs: {
    domain: { type: domainType, help: "The region to fill." },
    samples: {
      type: samplesType,
      optional: true,
      help: "Where each side must have its vertices. They then set the density, in place of `vertices`.",
    },
  },
  outputs: { mesh: { type: meshType, help: "A Delaunay triangulation of the domain." } },
  settings: {
    vertices: setting.integer({
      default: 10_000,
      min: 10,
      max: 2_000_000,
      help: "How many vertices to aim for. The count is within 25% of it, unless the boundary alone needs more.",
    }),
  },
  compute({ inputs: { domain, samples }, settings: { vertices }, warn }) {
    if (samples) return { mesh: meshWithSamples(domain, samples) };
    const mesh = meshWithVertices(domain, vertices);
    const count = mesh.uv.length / 2;
    if (count > 1.25 * vertices)
      warn(`the boundary needs ${count} vertices, more than the ${vertices} asked for`);
    return { mesh };
  },
});

export const triangulation = definePlugin({ id: "ribbonflow.triangulation", api: 1, nodes: [meshNode] });
