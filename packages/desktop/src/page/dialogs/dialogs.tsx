import { counted } from "@ribbonflow/geometry";
import type { ReactNode } from "react";
import { COMMANDS, type CommandLabel } from "../../protocol/commands";
import { baseName } from "../../protocol/input-paths";
import type { ExportFormat } from "../../protocol/messages";
import { keyLabel } from "../state/commands";
import { choose, exportAs } from "../state/files";
import { host } from "../state/host";
import { complain, during } from "../state/notices";
import { update, useStudio } from "../state/store";
import { sentence } from "../words";
import { FileDialog } from "./file-dialog";
import { closeDialog, Modal } from "./modal";

function ExportDialog(): ReactNode {
  const formats = useStudio(({ offer }) => offer.formats);
  const isNative = useStudio(({ isNative }) => isNative);
  const start = (format: ExportFormat, write: boolean): void => {
    closeDialog();
    exportAs(format, write).catch(complain);
  };
  return (
    <Modal title="Export" className="wide">
      <div className="rows">
        {formats.map((format) => (
          <div key={format.id} data-testid={`format-${format.id}`}>
            <code>{format.extensions[0]}</code>
            <p>{format.help}</p>
            {!isNative && (
              <button
                className="quiet"
                aria-label={`Download ${format.extensions[0]}`}
                onClick={() => start(format, false)}
              >
                Download
              </button>
            )}
            <button aria-label={`Save… ${format.extensions[0]}`} onClick={() => start(format, true)}>
              Save…
            </button>
          </div>
        ))}
      </div>
      <p className="muted">
        It writes the surface in view. For a format’s settings, add its output node to the graph.
      </p>
    </Modal>
  );
}

async function addPlugin(): Promise<void> {
  const path = await choose({
    purpose: "plugin",
    title: "Add a plugin",
    extensions: [".ts", ".mts", ".mjs", ".js"],
  });
  update({ dialog: { kind: "plugins" } });
  if (path) await during("Loading plugins", host.call("addPlugin", { path }));
}

function PluginsDialog(): ReactNode {
  const { plugins, nodes } = useStudio(({ offer }) => offer);
  return (
    <Modal title="Plugins" className="wide">
      <p className="muted">
        A plugin adds schemes, nodes or formats, and reloads when its source changes. It is a program that
        runs with your rights, so add only those that you trust. Start one with{" "}
        <code>ribbonflow plugin new DIR</code>.
      </p>
      <div className="rows">
        {plugins.map(({ path, id, problem }) => (
          <div key={path} data-testid="plugin">
            <p>
              <strong>{id ?? baseName(path)}</strong>{" "}
              {id && counted(nodes.filter(({ plugin }) => plugin === id).length, "node")}
              <small>{path}</small>
              {problem && (
                <span className="message bad">
                  <strong>{sentence(problem.message)}</strong>
                  {problem.hint}
                </span>
              )}
            </p>
            <button onClick={() => host.tell("removePlugin", { path })}>Remove</button>
          </div>
        ))}
      </div>
      <footer>
        <span className="muted">{plugins.length === 0 && "None has been added."}</span>
        <button className="primary" data-focus onClick={() => addPlugin().catch(complain)}>
          Add a plugin…
        </button>
      </footer>
    </Modal>
  );
}

const GESTURES = [
  ["Add a node", "Double-click, or right-click"],
  ["Add a node that fits", "Drop a wire on the canvas"],
  ["Remove a wire", "Drag it off its input"],
  ["Enter a group", "Double-click it"],
  ["Select several", "Drag a box, or Shift+click"],
  ["Select the next node", "Arrows, Shift+arrows"],
  ["Move the selection", "Alt+arrows"],
  ["Edit the selected node", "Enter"],
  ["Pan", "Right, middle or Space drag"],
  ["Zoom", "Wheel"],
];

const VIEWPORT = [
  ["Orbit", "Drag"],
  ["Pan", "Right drag"],
  ["Select more points", "Shift+click, Shift+drag, A"],
  ["Select the next, the last", "], ["],
  ["Move a point", "Drag it, or the arrows"],
  ["Move, rotate, scale", "G, R, S"],
  ["Delete the points", "Delete"],
  ["Loop, hole, guide, pin", "L, H, U, P"],
  ["Add a point, split a side", "I, K"],
  ["Edges", "E"],
  ["Along an axis, the normal", "X, Y, Z, N"],
  ["In the view’s plane", "V"],
  ["Give the drag up", "Escape"],
  ["Fit", "F"],
  ["Front, side, top", "1, 3, 7"],
];

function HelpDialog(): ReactNode {
  const keys = Object.values<CommandLabel>(COMMANDS).flatMap(({ label, keys }) =>
    keys ? [[label.replace("…", ""), keys.slice(0, 2).map(keyLabel).join(", ")]] : [],
  );
  const list = (title: string, rows: string[][]): ReactNode => (
    <dl>
      <h4>{title}</h4>
      {rows.map(([what, how]) => (
        <div key={what}>
          <dt>{what}</dt>
          <dd>{how}</dd>
        </div>
      ))}
    </dl>
  );
  return (
    <Modal title="Keys and gestures" className="wide">
      <div className="help" role="region" aria-label="The keys" tabIndex={0}>
        <div>
          {list("Graph", GESTURES)}
          {list("Viewport", VIEWPORT)}
        </div>
        {list("Keys", keys)}
      </div>
    </Modal>
  );
}

export function Dialogs(): ReactNode {
  const dialog = useStudio(({ dialog }) => dialog);
  const finish = (result?: string): void => {
    closeDialog();
    if (dialog && "resolve" in dialog) dialog.resolve(result);
  };
  switch (dialog?.kind) {
    case "help":
      return <HelpDialog />;
    case "plugins":
      return <PluginsDialog />;
    case "export":
      return <ExportDialog />;
    case "file":
      return <FileDialog choice={dialog.choice} finish={finish} />;
    case "question":
      return (
        <Modal key={dialog.title} title={dialog.title} onCancel={() => finish()}>
          <p className="muted">{dialog.text}</p>
          <footer>
            <button data-focus={!dialog.preferred || undefined} onClick={() => finish()}>
              Cancel
            </button>
            {dialog.answers.map((answer) => {
              const isDefault = answer === dialog.preferred || undefined;
              return (
                <button
                  key={answer}
                  className={isDefault && "primary"}
                  data-focus={isDefault}
                  onClick={() => finish(answer)}
                >
                  {answer}
                </button>
              );
            })}
          </footer>
        </Modal>
      );
  }
}
