import base64 from "../../dist/kernels.js";
import { InputError } from "../basics/input-error";
import type { Address, Kernels } from "./kernels";

const host = {
  outOfMemory(): never {
    throw new InputError(
      "the solver ran out of memory",
      "Lower mesh.vertices: memory grows with the vertices times the sides.",
    );
  },
  notPositiveDefinite(row: number): never {
    throw new InputError(
      `the matrix is not positive definite at row ${row}`,
      "Look for a triangle with no area, or a part of the mesh on which nothing is fixed.",
    );
  },
};

function decoded(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

let compiled: WebAssembly.Module | undefined;

/** The WebAssembly kernels with a memory of their own. Any allocation may invalidate earlier views of it. */
export class Workspace {
  readonly kernels: Kernels;
  /** Whoever left data here, and may use it again until another clears it. */
  tenant?: object;

  constructor() {
    compiled ??= new WebAssembly.Module(decoded(base64));
    this.kernels = new WebAssembly.Instance(compiled, { host }).exports as unknown as Kernels;
  }

  clear(): this {
    this.kernels.release(0);
    this.tenant = undefined;
    return this;
  }

  /** Addresses come from WebAssembly as signed numbers, hence the shifts here and below. */
  allocateDoubles(count: number): Address {
    return this.kernels.allocate(8 * count) >>> 0;
  }

  doubles(address: Address, count: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address >>> 0, count);
  }

  integers(address: Address, count: number): Uint32Array {
    return new Uint32Array(this.kernels.memory.buffer, address >>> 0, count);
  }

  putDoubles(values: ArrayLike<number>): Address {
    const address = this.allocateDoubles(values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  putIntegers(values: ArrayLike<number>): Address {
    const address = this.kernels.allocate(4 * values.length);
    this.integers(address, values.length).set(values);
    return address;
  }
}

const ALWAYS_KEPT_BYTES = 256 * 2 ** 20;
const IDLE_MILLISECONDS = 30_000;

let shared: Workspace | undefined;
let [lastUse, isWatched] = [0, false];

function watchIdleness(): void {
  isWatched = true;
  const timer = setTimeout(() => {
    if (performance.now() - lastUse < IDLE_MILLISECONDS) return watchIdleness();
    isWatched = false;
    if (shared && shared.kernels.memory.buffer.byteLength > ALWAYS_KEPT_BYTES) shared = undefined;
  }, IDLE_MILLISECONDS);
  // In a browser it is a number, and keeps nothing alive.
  timer.unref?.();
}

/**
 * One workspace serves all passing work, since touching fresh pages costs more than the arithmetic in them.
 * WebAssembly memory cannot shrink, so a large one is given up when it has lain idle.
 */
export function sharedWorkspace(): Workspace {
  lastUse = performance.now();
  if (!isWatched) watchIdleness();
  return (shared ??= new Workspace());
}
