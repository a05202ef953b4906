import { dirname } from "node:path";
import { Evaluator, problemOf, type Host } from "@ribbonflow/engine";
import {
  fileHost,
  graphJob,
  inputPaths,
  jobOutcome,
  pathFrom,
  pluginSources,
  readInput,
  watchFiles,
  watchLatest,
} from "@ribbonflow/runtime";
import { BehaviorSubject, concatMap, fromEvent, lastValueFrom, map, merge, of, takeUntil } from "rxjs";
import { deliver, type DeliveryOptions } from "./deliver";
import { interruption } from "./interruption";
import { LiveCatalog } from "./live-catalog";
import { failureReport, tell, tellProblem } from "./messages";
import { pluginsFor, tellPluginProblems } from "./options";
import { nodeProgress } from "./progress";

/** Runs a graph whenever it, an input or a plugin changes. A failure is reported, and watching goes on. */
export async function watchGraph(path: string, options: DeliveryOptions): Promise<void> {
  // A mistyped path would otherwise be watched for ever.
  await readInput(path);
  const plugins = await pluginsFor(options);
  const catalog = new LiveCatalog(plugins);
  const host = fileHost(dirname(path));
  const evaluator = new Evaluator(catalog, { host });
  const inputs = new BehaviorSubject<string[]>([]);
  // A plugin that is not there yet is watched under its name.
  const sourcesOfPlugins = (): string[][] =>
    plugins.map((name) => (pluginSources(name).length > 0 ? pluginSources(name) : [name]));
  const sources = new BehaviorSubject(sourcesOfPlugins());
  const printLine = (report: object): void =>
    void (options.json && process.stdout.write(`${JSON.stringify(report)}\n`));

  async function rerun(changed: readonly string[]): Promise<void> {
    const changedPlugins = plugins.filter((_, i) => sources.value[i].some((file) => changed.includes(file)));
    if (!catalog.registry || changedPlugins.length > 0) {
      sources.next(sourcesOfPlugins());
      await catalog.reload(changedPlugins);
      tellPluginProblems(catalog.registry);
    }
    const { registry } = catalog;
    // The file of a group is watched even if it is at fault, or if --set has parted the group from it.
    const groups: string[] = [];
    const noting: Host = {
      readFile: (file) => (groups.push(pathFrom(dirname(path), file)), host.readFile(file)),
    };
    const job = await graphJob(registry, path, { set: options.set, outputs: options.output }, noting).catch(
      (error) => {
        inputs.next([...new Set([...inputs.value, ...groups])]);
        throw error;
      },
    );
    inputs.next([...new Set([...groups, ...inputPaths(registry, job.document, job.folder)])]);
    const progress = evaluator.states$.subscribe(nodeProgress());
    evaluator.load(job.document);
    evaluator.refresh();
    const snapshot = await evaluator.settled().finally(() => progress.unsubscribe());
    const ran = [...snapshot.states.values()].filter(({ runs }) => runs > 0).map(({ node }) => node);
    tell(`ran ${ran.join(", ") || "nothing"}`);
    printLine({ ...(await deliver(registry, job, jobOutcome(registry, job, snapshot), options)), ran });
  }

  const changes = merge(
    watchFiles([path]),
    watchLatest(sources.pipe(map((files) => files.flat()))),
    watchLatest(inputs),
  );
  await lastValueFrom(
    merge(changes, of([])).pipe(
      takeUntil(fromEvent(interruption(), "abort")),
      concatMap(async (changed) => {
        await rerun(changed).catch((error) => {
          tellProblem("error", problemOf(error));
          printLine(failureReport(error));
        });
        tell("Watching for changes. Ctrl-C stops.");
      }),
    ),
  );
}
