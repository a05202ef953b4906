import { useState, type ReactNode } from "react";
import { baseName } from "../../protocol/input-paths";
import { GRAPH_EXTENSION, type Example } from "../../protocol/messages";
import { CommandButton, Icon } from "../controls/icon";
import { openPath, replaceGraph } from "../state/files";
import { host } from "../state/host";
import { complain } from "../state/notices";
import { useStudio } from "../state/store";
import { Starters } from "./starters";

/** A removed image goes on loading, and the host would draw thumbnails while the user drags. */
const loadWhileShown = (image: HTMLImageElement) => (): void => image.removeAttribute("src");

function Card({ name, title, description, scheme }: Example): ReactNode {
  const [isDrawn, setDrawn] = useState(false);
  const open = (): unknown => replaceGraph(() => host.call("openExample", { name })).catch(complain);
  return (
    <button className="card" data-testid={`example-${name}`} onClick={open}>
      <span className="picture" data-drawn={isDrawn}>
        <img
          ref={loadWhileShown}
          src={`thumbnails/${encodeURIComponent(name)}`}
          alt=""
          loading="lazy"
          draggable={false}
          onLoad={() => setDrawn(true)}
        />
      </span>
      <strong>{title}</strong>
      <span className="muted">{description}</span>
      {scheme && <code>{scheme}</code>}
    </button>
  );
}

export function Gallery(): ReactNode {
  const examples = useStudio(({ examples }) => examples);
  const recent = useStudio(({ recent }) => recent);
  const extensions = useStudio(({ offer }) => offer.inputExtensions);
  const openName = useStudio(({ graph }) => graph?.name);
  return (
    <div className="gallery" data-testid="gallery">
      <aside>
        <h1>Smooth surfaces from their boundaries</h1>
        <p className="muted">
          Any number of sides, with holes. Start from a shape or an example, drag a point, and watch the
          surface follow.
        </p>
        {openName && (
          <CommandButton command="gallery" className="primary">
            <span>Back to {openName}</span>
          </CommandButton>
        )}
        <CommandButton command="open" className={openName ? "" : "primary"}>
          <Icon name="folder" /> Open a file…
        </CommandButton>
        <h4>Or drop a file here</h4>
        <p className="extensions">
          {[GRAPH_EXTENSION, ...extensions].map((extension) => (
            <code key={extension}>{extension}</code>
          ))}
        </p>
        {recent.length > 0 && <h4>Recent</h4>}
        {recent.map((path) => (
          <button
            key={path}
            className="quiet recent"
            title={path}
            onClick={() => openPath(path).catch(complain)}
          >
            <Icon name="file" /> <span>{baseName(path)}</span>
          </button>
        ))}
      </aside>
      <div>
        <h2>Start from a shape</h2>
        <Starters />
        <h2>Examples</h2>
        <section aria-label="Examples">
          {examples.map((example) => (
            <Card key={example.name} {...example} />
          ))}
        </section>
      </div>
    </div>
  );
}
