import { InputError, listed } from "@ribbonflow/geometry";
import type { CadFile } from "@ribbonflow/registry";
import { bodiesOf, type Body } from "../step/assembly";
import type { Id } from "../step/entities";
import { ForeignEntity } from "../step/read-shapes";
import { entitiesOf } from "../step/step-file";
import { Brep } from "./brep";
import { oriented, withLoopsClosed } from "./connections";
import { sewFaces } from "./sewing";
import { readFaces, type Face } from "./topology";

type Warn = (message: string) => void;

function facesOf(file: CadFile, warn: Warn): { faces: Face[]; foreign: Map<Body, ForeignEntity> } {
  const foreign = new Map<Body, ForeignEntity>();
  const faces = bodiesOf(file).flatMap((body) => {
    try {
      return withLoopsClosed(readFaces(entitiesOf(file), body, warn));
    } catch (error) {
      if (!(error instanceof ForeignEntity)) throw error;
      foreign.set(body, error);
      return [];
    }
  });
  return { faces, foreign };
}

/** Reads a file's faces, after rewriting it as far as it takes for all of them to be faces that share their edges. */
export async function readBrep(
  given: CadFile,
  { tolerance, deflection }: { tolerance: number; deflection: number },
  warn: Warn,
): Promise<Brep> {
  let file = given;
  let { faces, foreign } = facesOf(file, warn);
  const converted = [...foreign.keys()];
  if (converted.length > 0) {
    const rare = [...foreign]
      .filter(([{ item }]) => !item.is("GEOMETRIC_SET"))
      .map(([, { message }]) => message);
    if (rare.length > 0)
      warn(
        `${listed(rare, 2)}, so the CAD kernel rebuilds that body, without the colours and annotations of its faces`,
      );
    const { convertBodies } = await import("../kernel/convert-bodies");
    file = { ...file, text: await convertBodies(file, converted) };
    ({ faces, foreign } = facesOf(file, () => {}));
    for (const error of foreign.values()) throw error;
  }
  if (faces.length === 0)
    throw new InputError(
      "the STEP data holds no face that can be read",
      "Export it again with its surfaces, rather than as a mesh.",
    );
  const sewing = sewFaces(entitiesOf(file), faces, tolerance);
  if (sewing) ({ faces } = facesOf((file = { ...file, text: sewing.text }), () => {}));
  const changed = new Set<Id>([...(sewing?.sewn ?? []), ...converted.map(({ item }) => item.id)]);
  return new Brep(
    file,
    [...new Set(faces.map(({ body }) => body))],
    oriented(faces),
    changed,
    deflection,
    warn,
  );
}
