// The browser's bundle fetches the font when a picture needs it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const { glyphs } = JSON.parse(
  readFileSync("node_modules/@compai/font-inter/data/typefaces/normal-500.json", "utf8"),
);
mkdirSync("dist/assets/font", { recursive: true });
writeFileSync("dist/assets/font/inter.json", JSON.stringify({ glyphs }));
