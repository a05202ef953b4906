import type { ReactNode } from "react";

/** What was made in each opening of a part, and why. */
export const Notes = ({
  title,
  notes,
}: {
  readonly title: string;
  readonly notes: readonly string[];
}): ReactNode => (
  <section className="vp-panel vp-notes" data-testid="notes">
    <header>
      <h2>{title}</h2>
    </header>
    <ul className="vp-scroll">
      {notes.map((note, index) => (
        <li key={index}>{note}</li>
      ))}
    </ul>
  </section>
);
