import { problemOf, type Wire } from "@ribbonflow/engine";
import { useEffect, useState, type ReactNode } from "react";
import type { ValuePage } from "../../protocol/messages";
import { host } from "../state/host";

const PAGE = 24;

/** A row whose content exists only while it is open. */
export function Fold({
  summary,
  children,
  testId,
}: {
  summary: ReactNode;
  children: ReactNode;
  testId?: string;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details
      className="fold"
      data-testid={testId}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}

/** A port's value, fetched level by level as the user opens it, and again whenever `stamp` changes. */
export function ValueTree({
  wire,
  path = [],
  stamp,
}: {
  wire: Wire;
  path?: string[];
  stamp: unknown;
}): ReactNode {
  const [count, setCount] = useState(PAGE);
  const [page, setPage] = useState<ValuePage | string>();
  useEffect(() => {
    host.call("inspect", { wire, path, count }).then(setPage, (error) => setPage(problemOf(error).message));
  }, [wire, path.join("/"), count, stamp]);

  if (typeof page !== "object") return <div className="values muted">{page ?? "…"}</div>;
  return (
    <div className="values">
      {page.entries.map(({ key, text, hasParts }) => {
        const row = (
          <>
            <span className="key">{key}</span>
            <span className="value" title={text}>
              {text}
            </span>
          </>
        );
        return hasParts ? (
          <Fold key={key} summary={row}>
            <ValueTree wire={wire} path={[...path, key]} stamp={stamp} />
          </Fold>
        ) : (
          <div key={key} className="leaf">
            {row}
          </div>
        );
      })}
      {page.total > count && (
        <button className="link" onClick={() => setCount(4 * count)}>
          {page.total - count} more
        </button>
      )}
    </div>
  );
}
