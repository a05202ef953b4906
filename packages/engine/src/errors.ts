/** What went wrong and where, and the next step. */
export interface Problem {
  readonly message: string;
  readonly hint?: string;
}

/** A graph, an edit or a setting that cannot be accepted. */
export class GraphError extends Error implements Problem {
  override name = "GraphError";

  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** Reduces anything thrown to words for the user. */
export function problemOf(error: unknown): Problem {
  if (!(error instanceof Object && "message" in error)) return { message: String(error) };
  const message = String(error.message);
  return "hint" in error && typeof error.hint === "string" ? { message, hint: error.hint } : { message };
}
