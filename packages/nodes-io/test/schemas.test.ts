import { readdirSync, readFileSync } from "node:fs";
import { graphSchema } from "@ribbonflow/engine";
import Ajv from "ajv/dist/2020";
import { describe, expect, test } from "vitest";
import * as z from "zod/mini";
import { SAMPLES } from "../../../test-support/sample-files";
import { curvesSchema } from "../src/curves-json";
import { ribbonsSchema } from "../src/ribbons-json";

const ROOT = new URL("../../../", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, ROOT), "utf8"));
const validatorOf = (name) => new Ajv().compile(readJson(`schemas/${name}.schema.json`));

describe.each(Object.entries({ ribbons: ribbonsSchema, curves: curvesSchema, graph: graphSchema }))(
  "the JSON Schema of %s",
  (name, schema) => {
    // `vitest -u` writes them anew.
    test("is current", async () => {
      const closeTuples = ({ jsonSchema }) => {
        const length = jsonSchema.prefixItems?.length;
        if (length) Object.assign(jsonSchema, { minItems: length, maxItems: length });
      };
      const generated = z.toJSONSchema(schema(), { io: "input", override: closeTuples });
      const text = JSON.stringify({ title: `Ribbonflow ${name}`, ...generated }, null, 2);
      await expect(`${text}\n`).toMatchFileSnapshot(`../../../schemas/${name}.schema.json`);
    });

    test("accepts the examples, and refuses another version", () => {
      const validate = validatorOf(name);
      const examples = readdirSync(new URL("examples", ROOT)).filter((file) =>
        file.endsWith(`.${name}.json`),
      );
      for (const file of examples) {
        expect(validate(readJson(`examples/${file}`)), file).toBe(true);
        expect(validate({ ...readJson(`examples/${file}`), version: 3 }), file).toBe(false);
      }
    });
  },
);

test("the schemas refuse a point with two coordinates", () => {
  const curves = JSON.parse(SAMPLES["hole.curves.json"]);
  expect(validatorOf("curves")(curves)).toBe(true);
  curves.curves[0].points[0].pop();
  expect(validatorOf("curves")(curves)).toBe(false);
});
