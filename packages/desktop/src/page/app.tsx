import { useEffect, useLayoutEffect, useState, type DragEvent, type ReactNode } from "react";
import { Banners, Notices } from "./chrome/banners";
import { Gallery } from "./chrome/gallery";
import { StatusBar } from "./chrome/status-bar";
import { TopBar } from "./chrome/top-bar";
import { Workspace } from "./chrome/workspace";
import { Dialogs } from "./dialogs/dialogs";
import { themeOf } from "./state/commands";
import { handOver, openPath } from "./state/files";
import { complain } from "./state/notices";
import { isUnsaved, useStudio } from "./state/store";

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer.types.includes("Files");

export function App(): ReactNode {
  const theme = useStudio(themeOf);
  const graph = useStudio(({ graph }) => graph?.id);
  const showsGallery = useStudio(({ showsGallery, link }) => showsGallery && link !== "connecting");
  const title = useStudio((state) => state.graph && `${state.graph.name}${isUnsaved(state) ? " •" : ""} – `);
  const isLinked = useStudio(({ link }) => link === "open");
  const [isDropping, setDropping] = useState(false);

  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useEffect(() => void (document.title = `${title ?? ""}Ribbonflow`), [title]);

  function onDragOver(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setDropping(true);
  }

  function onDrop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setDropping(false);
    handOver(event.dataTransfer.files)
      .then(([path]) => openPath(path))
      .catch(complain);
  }

  return (
    <div className="app" onDragOver={onDragOver} onDragLeave={() => setDropping(false)} onDrop={onDrop}>
      <TopBar />
      <Banners />
      <main inert={!isLinked}>
        {graph !== undefined && <Workspace key={graph} isCovered={showsGallery} />}
        {showsGallery && <Gallery />}
      </main>
      <StatusBar />
      <Dialogs />
      <Notices />
      {isDropping && <div className="drop-target">Drop to open</div>}
    </div>
  );
}
