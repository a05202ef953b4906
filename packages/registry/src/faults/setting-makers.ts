import { GraphError, mapped, setting as makers } from "@ribbonflow/engine";
import { isRecord, shown } from "./declaration";

/** Makers of setting declarations. */
export const setting = mapped(makers, (make, kind) => (declaration: never) => {
  // The rest of a declaration is checked along with its node, which a message can then name.
  if (!isRecord(declaration))
    throw new GraphError(
      `setting.${kind} needs an object, not ${shown(declaration)}`,
      `Write setting.${kind}({ default: …, help: "…" }).`,
    );
  if (kind === "choice" && !Array.isArray(declaration["options"]))
    throw new GraphError(
      'setting.choice needs "options": a list of texts',
      'Write setting.choice({ options: ["a", "b"], default: "a", help: "…" }).',
    );
  return (make as (declaration: never) => unknown)(declaration);
}) as typeof makers;
