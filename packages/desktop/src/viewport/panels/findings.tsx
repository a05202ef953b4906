import type { ReactNode } from "react";
import { sentence } from "../../page/words";
import type { Finding, Remedy } from "../scene";

interface FindingsProps {
  readonly findings: readonly Finding[];
  onShow(place: Float64Array): void;
  onRemedy(remedy: Remedy): void;
}

export const Findings = ({ findings, onShow, onRemedy }: FindingsProps): ReactNode => (
  <section className="vp-panel vp-findings" aria-label="Warnings" data-testid="findings">
    <header>
      <h2>Warnings</h2>
      <small>{findings.length}</small>
    </header>
    <ul className="vp-scroll">
      {findings.map(({ node, isError, text, place, remedies }, index) => (
        <li key={index} className={`message ${isError ? "bad" : "warn"}`}>
          {place.length > 0 ? (
            <button
              type="button"
              className="vp-finding"
              title={`Show the place.\n${node}: ${text}`}
              onClick={() => onShow(place)}
            >
              {sentence(text)}
            </button>
          ) : (
            <p className="vp-finding" title={`${node}: ${text}`} tabIndex={0}>
              {sentence(text)}
            </p>
          )}
          {remedies.map((remedy) => (
            <button key={remedy.label} type="button" onClick={() => onRemedy(remedy)}>
              {remedy.label}
            </button>
          ))}
        </li>
      ))}
    </ul>
  </section>
);
