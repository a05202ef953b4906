// rhino3dm is large and seldom needed, so it ships beside the bundle.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const source = "node_modules/rhino3dm";
const target = "dist/assets/rhino3dm";

mkdirSync(target, { recursive: true });
// It is CommonJS, and within our package a .js file is an ES module.
copyFileSync(`${source}/rhino3dm.js`, `${target}/rhino3dm.cjs`);
// A browser imports only ES modules.
writeFileSync(
  `${target}/rhino3dm.js`,
  `${readFileSync(`${source}/rhino3dm.js`)}\nexport default rhino3dm;\n`,
);
copyFileSync(`${source}/rhino3dm.wasm`, `${target}/rhino3dm.wasm`);
// Its package comes without the text of its licence.
copyFileSync("NOTICE", `${target}/NOTICE`);
