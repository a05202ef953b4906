// All memory is one stack, and arrays are bare addresses in it: nothing is collected or checked.
import { outOfMemory } from "./host";

const PAGE_BITS = 16;
const MOST_PAGES = 65535;
const CACHE_LINE: u64 = 64;

let top: usize = 0;

/** The bytes are not cleared. */
export function allocate(bytes: f64): usize {
  const alignment: u64 = bytes < 128 ? 16 : CACHE_LINE;
  const start = (u64(max(top, __heap_base)) + alignment - 1) & ~(alignment - 1);
  const end = start + u64(bytes);
  if (end > u64(memory.size()) << PAGE_BITS) growTo(end);
  top = usize(end);
  return usize(start);
}

/** Pages cost nothing until they are touched, so it takes twice what is needed where it can. */
function growTo(bytes: u64): void {
  const pages = (bytes >> PAGE_BITS) + 1;
  if (pages > u64(MOST_PAGES)) outOfMemory();
  const hasGrown =
    memory.grow(min(2 * i32(pages), MOST_PAGES) - memory.size()) >= 0 ||
    memory.grow(i32(pages) - memory.size()) >= 0;
  if (!hasGrown) outOfMemory();
}

export function allocateZeros(bytes: f64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, usize(bytes));
  return start;
}

export function mark(): usize {
  return top;
}

/** Frees all that was allocated since the mark; 0 frees everything. */
export function release(to: usize): void {
  top = to;
}

/** Room for the fields of an unmanaged class. */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

@unmanaged
export class List<T> {
  @inline
  static of<T>(length: i32): List<T> {
    return changetype<List<T>>(allocate(f64(length) * sizeof<T>()));
  }

  @inline
  static zeros<T>(length: i32): List<T> {
    return changetype<List<T>>(allocateZeros(f64(length) * sizeof<T>()));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  /** The same memory, from an index on. */
  @inline
  from(index: i32): List<T> {
    return changetype<List<T>>(this.address(index));
  }
}

export type Ints = List<i32>;
export type Doubles = List<f64>;
/** Each item is two doubles, such as (u, v). */
export type Pairs = List<v128>;
