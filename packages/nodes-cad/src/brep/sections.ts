// A BREP text is a heading and then these sections, each a name, a count and that many records.

const NAMES = [
  "Locations",
  "Curve2ds",
  "Curves",
  "Polygon3D",
  "PolygonOnTriangulations",
  "Surfaces",
  "Triangulations",
  "TShapes",
] as const;

export interface Section {
  readonly count: number;
  /** Its records, each ending in a line break. */
  readonly text: string;
}

export type Brep = Readonly<Record<(typeof NAMES)[number], Section> & { heading: string }>;

const NO_RECORDS: Section = { count: 0, text: "" };

export const withRecords = (records: readonly string[], { count, text } = NO_RECORDS): Section => ({
  count: count + records.length,
  text: text + records.map((record) => `${record}\n`).join(""),
});

export function parseBrep(text: string): Brep {
  const [heading, ...parts] = text.split(new RegExp(`^(${NAMES.join("|")}) (\\d+)\\n`, "m"));
  const sections = NAMES.map((name) => {
    const start = parts.indexOf(name);
    if (start < 0) throw new Error(`the CAD kernel wrote a shape without its section ${name}`);
    const [count, records] = parts.slice(start + 1);
    return [name, { count: Number(count), text: records }];
  });
  return { heading, ...Object.fromEntries(sections) };
}

export const printBrep = ({
  heading = "DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\n",
  ...sections
}: Partial<Brep>): string =>
  heading +
  NAMES.map((name) => {
    const { count, text } = sections[name] ?? NO_RECORDS;
    return `${name} ${count}\n${text}`;
  }).join("");
