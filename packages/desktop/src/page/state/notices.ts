import { problemOf, type Problem } from "@ribbonflow/engine";
import { state, update, type Notice, type Question } from "./store";

const MILLISECONDS = { good: 4000, warn: 15000, bad: 10000 };
const MAX_SHOWN = 3;

let lastId = 0;

export const dismiss = (id: number): void =>
  update({ notices: state.notices.filter((notice) => notice.id !== id) });

export function notify(tone: Notice["tone"], problem: Problem): void {
  const id = ++lastId;
  const others = state.notices.filter(({ message }) => message !== problem.message);
  update({ notices: [...others, { ...problem, id, tone }].slice(-MAX_SHOWN) });
  setTimeout(() => dismiss(id), MILLISECONDS[tone]);
}

export const complain = (error: unknown): void => notify("bad", problemOf(error));

/** Names the work in the status bar while it lasts. */
export async function during<T>(task: string, work: Promise<T>): Promise<T> {
  update({ task });
  return work.finally(() => update({ task: undefined }));
}

/** Resolves to the chosen answer, or to nothing if the user backs out. */
export const ask = (question: Question): Promise<string | undefined> =>
  new Promise((resolve) => update({ dialog: { kind: "question", ...question, resolve } }));
