import { availableParallelism } from "node:os";
import { constants, type NodeGCPerformanceDetail, PerformanceObserver } from "node:perf_hooks";
import { getHeapStatistics, setFlagsFromString } from "node:v8";

/** The garbage that may gather between two full collections. By default V8 allows three times what the heap holds. */
const HEADROOM = 90 * 2 ** 20;

function allowHeadroom(): void {
  const percent = Math.round((100 * HEADROOM) / getHeapStatistics().used_heap_size);
  setFlagsFromString(`--heap-growing-percent=${Math.min(Math.max(percent, 40), 300)}`);
}

/** V8 reads these flags anew at each collection, so they can be set after the start. */
export function tuneHeap(): void {
  allowHeadroom();
  new PerformanceObserver((list) => {
    const kinds = list.getEntries().map((entry) => (entry as { detail?: NodeGCPerformanceDetail }).detail?.kind);
    if (kinds.includes(constants.NODE_PERFORMANCE_GC_MAJOR)) allowHeadroom();
  }).observe({ entryTypes: ["gc"] });
  // V8 would otherwise mark the heap in tasks that follow each other at once, and requests would queue up behind them.
  setFlagsFromString("--no-incremental-marking-task");
  // A parallel collection waits for helper threads, and with few cores ClickHouse keeps those off the processor.
  if (availableParallelism() <= 2) setFlagsFromString("--no-parallel-scavenge");
}
