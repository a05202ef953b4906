// Packages the built `dist` as a desktop app. From the repository's root, after `npm run build:package`:
//   npx electron-builder@26 --config packages/desktop/electron-builder.config.mjs
import { createRequire } from "node:module";

const electron = createRequire(import.meta.url)("electron/package.json");

const patches = {
  ext: ["gbs", "cgb", "mgbs", "ngbs", "mlp", "gbp", "lop"],
  name: "Ribbonflow input",
  role: "Viewer",
};

export default {
  appId: "org.ribbonflow.studio",
  productName: "Ribbonflow",
  electronVersion: electron.version,
  extraMetadata: { main: "dist/studio-shell.js" },
  directories: { output: "out/desktop" },
  files: ["dist", "schemas", "LICENSE"],
  // Among `files`, an .obj is taken for a compiler's and left out, whatever the patterns say.
  extraResources: [{ from: "examples", to: "app/examples", filter: ["**/*", "!out"] }],
  icon: "packages/desktop/icon.png",
  npmRebuild: false,
  // Worker threads start from plain files, and the CAD kernel's licence asks that it can be replaced.
  asar: false,
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    resetAdHocDarwinSignature: true,
  },
  // Only Linux can associate an extension of two parts. macOS lists the app under Open With for JSON files.
  linux: {
    target: "AppImage",
    category: "Graphics",
    fileAssociations: [
      { ...patches, mimeType: "application/x-ribbonflow-input" },
      { ext: "graph.json", name: "Ribbonflow graph", mimeType: "application/x-ribbonflow-graph" },
    ].flatMap(({ ext, ...rest }) => [ext].flat().map((one) => ({ ext: one, ...rest }))),
  },
  mac: {
    target: "dmg",
    category: "public.app-category.graphics-design",
    fileAssociations: [patches, { ext: "json", name: "Ribbonflow graph", role: "Editor", rank: "Alternate" }],
  },
  win: { target: "nsis", fileAssociations: [patches] },
  // Windows registers file types only for an installation for all users.
  nsis: { perMachine: true },
};
