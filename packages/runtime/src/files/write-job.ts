import { GraphError } from "@ribbonflow/engine";
import type { OutputFile, Registry } from "@ribbonflow/registry";
import { errorIn } from "./file-error";
import { inputPaths, pathSettings } from "./graph-files";
import type { Job } from "./job";
import { checkSparesInputs, confinedFiles, confinedPath, writeFiles } from "./write";

/** A saved graph may write only below its folder, and only files of the kind that each of its nodes makes. */
function checkOwnOutputs(registry: Registry, { document, folder }: Job): void {
  for (const { node, path, declared } of pathSettings(registry, document, "outputFile")) {
    confinedPath(folder, path);
    const { options = [] } = declared;
    if (options.length > 0 && !options.some((ending) => path.toLowerCase().endsWith(ending)))
      throw new GraphError(
        `node "${node}" cannot write ${path}`,
        `End its path with ${options.join(" or ")}.`,
      );
  }
}

/** A job's files under the paths where they may be written, along with any others. */
export function placedFiles(
  registry: Registry,
  job: Job,
  files: readonly OutputFile[],
  others: readonly OutputFile[] = [],
): readonly OutputFile[] {
  let placed = files;
  try {
    if (job.isConfined) {
      checkOwnOutputs(registry, job);
      placed = confinedFiles(job.folder, files);
    }
  } catch (error) {
    throw errorIn(job.source, error);
  }
  const inputs = inputPaths(registry, job.document, job.folder);
  checkSparesInputs(pathsOf([...placed, ...others]), [job.source, ...inputs]);
  return placed;
}

export const pathsOf = (files: readonly OutputFile[]): string[] => [
  ...new Set(files.map(({ path }) => path)),
];

/** Writes all of a job's files, and any others, or none. Returns the paths of the job's own. */
export async function writeJob(
  registry: Registry,
  job: Job,
  files: readonly OutputFile[],
  others: readonly OutputFile[] = [],
): Promise<string[]> {
  const placed = placedFiles(registry, job, files, others);
  await writeFiles([...placed, ...others]);
  return pathsOf(placed);
}
