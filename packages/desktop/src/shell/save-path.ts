import { existsSync } from "node:fs";
import { withExtension } from "../protocol/messages";

export interface SaveQuestions {
  /** The system's dialog, which has asked about replacing exactly the path that it returns. */
  pick(proposed: string): Promise<string | undefined>;
  mayReplace(path: string): Promise<boolean>;
}

/** Adding an extension leads to a file that the dialog never asked about. */
export async function pathToSave(
  proposed: string,
  extensions: readonly string[],
  questions: SaveQuestions,
): Promise<string | undefined> {
  const picked = await questions.pick(proposed);
  if (!picked) return undefined;
  const path = withExtension(picked, extensions);
  const isSettled = path === picked || !existsSync(path) || (await questions.mayReplace(path));
  return isSettled ? path : pathToSave(path, extensions, questions);
}
