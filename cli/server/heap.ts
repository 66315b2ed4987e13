import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** V8 reads both of these anew at each collection, so they can be set after the start. */
export function tuneHeap(): void {
  // By default the heap grows to four times what it holds.
  setFlagsFromString("--heap-growing-percent=60");
  // A parallel collection waits for helper threads, and with few cores ClickHouse keeps those off the processor.
  if (availableParallelism() <= 2) setFlagsFromString("--no-parallel-scavenge");
}
