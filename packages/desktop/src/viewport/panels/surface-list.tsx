import type { ReactNode } from "react";
import { Icon } from "../../page/controls/icon";
import type { Options, SetOptions } from "../options";
import type { Listed } from "../scene";

interface ListProps {
  readonly surfaces: readonly Listed[];
  readonly options: Options;
  readonly setOptions: SetOptions;
  onView(name: string): void;
}

export const SurfaceList = ({ surfaces, options: { eyes }, setOptions, onView }: ListProps): ReactNode => (
  <ul className="vp-card vp-surfaces" aria-label="Surfaces">
    {surfaces.map(({ name, isMain, pane }) => {
      const isShown = eyes[name] ?? (isMain || Boolean(pane));
      return (
        <li key={name}>
          <button
            type="button"
            className="quiet"
            aria-label={`Show ${name}`}
            title={isShown ? "Hide it" : "Show it"}
            aria-pressed={isShown}
            onClick={() => setOptions({ eyes: { ...eyes, [name]: !isShown } })}
          >
            <Icon name="eye" />
          </button>
          <button
            type="button"
            className="quiet"
            aria-current={isMain}
            title="Edit and measure this one"
            onClick={() => onView(name)}
          >
            {name}
          </button>
        </li>
      );
    })}
  </ul>
);
