import { GraphError, problemOf, type Problem } from "@ribbonflow/engine";

/** Remote calls, from the page to the host and from the host to its worker. Each method takes one object. */
export interface Call {
  readonly kind: "call";
  /** Absent when no reply is wanted. */
  readonly id?: number;
  readonly method: string;
  readonly params: unknown;
}

export interface Reply {
  readonly kind: "reply";
  readonly id?: number;
  readonly result?: unknown;
  readonly problem?: Problem;
}

type Params<Method> = Method extends (params: infer P) => unknown ? P : never;
type Result<Method> = Method extends (params: never) => infer R ? Awaited<R> : never;

export class Caller<Methods> {
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(private readonly send: (call: Call) => void) {}

  call<M extends keyof Methods & string>(method: M, params: Params<Methods[M]>): Promise<Result<Methods[M]>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, problem }) =>
        problem ? reject(new GraphError(problem.message, problem.hint)) : resolve(result as never),
      );
      this.send({ kind: "call", id, method, params });
    });
  }

  /** A call that gets a reply only if it fails. */
  tell<M extends keyof Methods & string>(method: M, params: Params<Methods[M]>): void {
    this.send({ kind: "call", method, params });
  }

  /** Returns whether a call was waiting for it. */
  settle(reply: Reply): boolean {
    this.waiting.get(reply.id!)?.(reply);
    return this.waiting.delete(reply.id!);
  }

  failAll(problem: Problem): void {
    for (const id of this.waiting.keys()) this.settle({ kind: "reply", id, problem });
  }
}

export async function answer({ id }: Pick<Call, "id">, run: () => unknown): Promise<Reply | undefined> {
  try {
    const result = await run();
    return id === undefined ? undefined : { kind: "reply", id, result };
  } catch (error) {
    return { kind: "reply", id, problem: problemOf(error) };
  }
}

/** The methods as the side that answers has them. */
export type Answers<Methods> = {
  [M in keyof Methods]: (params: Params<Methods[M]>) => Result<Methods[M]> | Promise<Result<Methods[M]>>;
};
