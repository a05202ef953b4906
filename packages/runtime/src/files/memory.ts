import type { Problem } from "@ribbonflow/engine";

/** How V8, WebAssembly, worker threads and the C++ library each say it. */
const EXHAUSTION =
  /(?:WebAssembly\.|Worker terminated|the solver ran out).*memory.*|Array buffer allocation failed|Invalid string length|Cannot create a string longer.*|std::bad_alloc/i;

export const OUT_OF_MEMORY = {
  message: "it ran out of memory",
  hint: "Ask for fewer vertices with --vertices or the setting mesh.vertices, or free some memory.",
} as const;

/** A failed allocation in plain words, after whatever names its place. Any other problem stays as it is. */
export const plainIfMemory = (problem: Problem): Problem =>
  EXHAUSTION.test(problem.message)
    ? { ...OUT_OF_MEMORY, message: problem.message.replace(EXHAUSTION, OUT_OF_MEMORY.message) }
    : problem;
