import type { ReactNode } from "react";
import type { SetOptions } from "../options";
import type { Scene } from "../scene";

interface StatusProps {
  readonly scene: Scene;
  readonly viewed?: string;
  /** Without its points, the choice of a net would only be in the way of clicks. */
  readonly showsNet: boolean;
  readonly setOptions: SetOptions;
  /** Further lines for the first pane. */
  readonly children?: ReactNode;
}

/** Each pane's name and size, and whatever keeps it from being up to date. */
export function Status({
  scene: { main, beside, context },
  viewed,
  showsNet,
  setOptions,
  children,
}: StatusProps): ReactNode {
  const { stale, patches = 0, net, netNodes = [] } = context;
  // The node that a release hands its moves to has the same points, so it is no second choice.
  const choices = netNodes.filter(({ node }) => node !== net?.rebuild?.node);
  return (
    <div className="vp-status">
      {(beside.scheme ? [main, beside] : [main]).map((pane, index) => (
        <div key={index} className="vp-caption">
          <p>
            <b>{(index === 0 && viewed) || pane.scheme}</b>
            {patches > 1 && <span>{patches} patches</span>}
            {pane.shape && <span>{(pane.shape.positions.length / 3).toLocaleString("en")} vertices</span>}
          </p>
          {index === 0 && showsNet && choices.length > 1 && net?.moves && (
            <select
              aria-label="Control points"
              value={net.moves.node}
              onChange={({ target }) => setOptions({ net: target.value, points: [] })}
            >
              {choices.map(({ node, name }) => (
                <option key={node} value={node} title={node}>
                  Points of {name}
                </option>
              ))}
            </select>
          )}
          {index === 0 && net?.unused && <p>Unused by this scheme: {net.unused}</p>}
          {index === 0 && children}
          {index === 0 && stale && (
            <p className="vp-notice" role="status">
              <b>Stale</b>
              {stale}
            </p>
          )}
          {pane.notice && (
            <p className="vp-notice" role="status">
              {pane.notice}
            </p>
          )}
        </div>
      ))}
    </div>
  );
}
