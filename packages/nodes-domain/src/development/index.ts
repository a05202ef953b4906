import { defineNode, setting } from "@ribbonflow/engine";
import { definePlugin, domainType, ribbonsType } from "@ribbonflow/registry";
import { developDomain, flattenDomain } from "./develop-domain";
import { developmentSettings, USUAL_RULES } from "./settings";

const developmentNode = defineNode({
  type: "ribbonflow.development",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, ...USUAL_RULES }) },
  label: "Curved domain",
  category: "Domain",
  help: "Lays the boundary into the plane with its lengths and its bends within the surface, and places the holes.",
  inputs: { ribbons: { type: ribbonsType, help: "The boundary and its tangent planes." } },
  outputs: {
    domain: { type: domainType, help: "A flat region shaped like the patch, within the unit circle." },
  },
  settings: developmentSettings,
  compute: async (context) => ({
    domain: await developDomain(context.inputs.ribbons, context, context.settings),
  }),
});

const flatteningNode = defineNode({
  type: "ribbonflow.flattening",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, junctions: false }) },
  label: "Flat domain",
  category: "Domain",
  help: "Projects the boundary onto a plane or, if it is too steep for that, develops it. Sharp corners stay sharp.",
  inputs: { ribbons: { type: ribbonsType, help: "The boundary and its tangent planes." } },
  outputs: {
    domain: { type: domainType, help: "A flat region shaped like the patch, within the unit circle." },
  },
  settings: {
    junctions: setting.boolean({
      default: true,
      help: "Take rims of which none encloses the others for the ends of a band or of branches, and not for a perimeter with holes.",
    }),
  },
  compute: async (context) => ({
    domain: await flattenDomain(context.inputs.ribbons, context, context.settings.junctions),
  }),
});

export const development = definePlugin({
  id: "ribbonflow.development",
  api: 1,
  nodes: [developmentNode, flatteningNode],
  // Another domain changes only the mesh of a scheme that reads this one.
  tunings: [{ type: flatteningNode.type, needsRibbons: (name) => name === "type" }],
});
