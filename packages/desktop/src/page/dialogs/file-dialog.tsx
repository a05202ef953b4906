import { problemOf, type Problem } from "@ribbonflow/engine";
import { useEffect, useState, type ReactNode } from "react";
import { withExtension, type FileChoice, type Listing } from "../../protocol/messages";
import { Icon } from "../controls/icon";
import { handOver } from "../state/files";
import { host } from "../state/host";
import { sentence } from "../words";
import { Modal } from "./modal";

const VERBS = { open: "Open", save: "Save", plugin: "Add" };

/** A browser cannot tell a page where a file lies, so here the host lists the folders that it may touch. */
export function FileDialog({
  choice,
  finish,
}: {
  choice: FileChoice;
  finish(path?: string): void;
}): ReactNode {
  const { purpose, title, extensions } = choice;
  const [listing, setListing] = useState<Listing>();
  const [name, setName] = useState(choice.name ?? "");
  const [problem, setProblem] = useState<Problem>();
  const [replacing, setReplacing] = useState<string>();

  const report = (error: unknown): void => setProblem(problemOf(error));
  function enter(folder?: string): void {
    setProblem(undefined);
    host.call("list", { folder }).then(setListing, report);
    if (folder && purpose !== "save") setName("");
  }
  useEffect(() => enter(), []);

  async function submit(typed: string): Promise<void> {
    const full = purpose === "save" ? withExtension(typed, extensions) : typed;
    // A quick typist presses Enter before the first listing has arrived.
    const { folder } = listing ?? (await host.call("list", {}));
    const { path, kind } = await host.call("locate", { folder, name: full });
    if (kind === "folder" && purpose !== "plugin") return enter(path);
    if (kind === "nothing" && purpose !== "save") return setProblem({ message: `there is no ${path}` });
    if (kind === "file" && purpose === "save" && replacing !== full) return setReplacing(full);
    finish(path);
  }

  const isReplacing = replacing === withExtension(name, extensions);
  const shown = listing?.entries.filter(
    (entry) =>
      entry.isFolder ||
      extensions.length === 0 ||
      extensions.some((ending) => entry.name.toLowerCase().endsWith(ending)),
  );
  return (
    <Modal title={title} className="files" onCancel={() => finish()}>
      <div className="location">
        <button title="Up" disabled={!listing?.parent} onClick={() => enter(listing!.parent)}>
          <Icon name="up" />
        </button>
        <code title={listing?.folder}>{listing?.folder}</code>
      </div>
      <div className="entries">
        {shown?.map((entry) => (
          <button
            key={entry.name}
            className="quiet"
            aria-pressed={entry.name === name}
            onClick={() => (entry.isFolder ? enter(entry.path) : setName(entry.name))}
            onDoubleClick={() => entry.isFolder || submit(entry.name).catch(report)}
          >
            <Icon name={entry.isFolder ? "folder" : "file"} /> <span>{entry.name}</span>
          </button>
        ))}
        {shown?.length === 0 && (
          <p className="muted">No {extensions.length > 2 ? "such" : extensions.join(" or ")} files here.</p>
        )}
      </div>
      {problem && (
        <div className="message bad">
          <strong>{sentence(problem.message)}</strong>
          {problem.hint}
        </div>
      )}
      {isReplacing && <div className="message warn">{replacing} is already there.</div>}
      <form onSubmit={(event) => (event.preventDefault(), submit(name).catch(report))}>
        <input
          data-focus
          aria-label="File name"
          placeholder={purpose === "plugin" ? "A file or a folder; empty for this folder" : "File name"}
          spellCheck={false}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        {purpose === "open" && (
          <label className="button" title="Hand over a copy of a file from any folder">
            From elsewhere…
            <input
              type="file"
              multiple
              className="unseen"
              onChange={({ target }) => handOver(target.files!).then(([path]) => finish(path), report)}
            />
          </label>
        )}
        <button className="primary" disabled={!name && purpose !== "plugin"}>
          {isReplacing ? "Replace" : VERBS[purpose]}
        </button>
      </form>
    </Modal>
  );
}
