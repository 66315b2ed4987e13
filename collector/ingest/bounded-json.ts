// Parsed, 8 MiB of `[[[[` or of `{},{},` takes hundreds of megabytes. So brackets are counted first.
import { parseKeepingAmounts } from "../../schemas/basics/json.ts";
import { tooLarge } from "../errors.ts";
import type { BodyReservation } from "./body-memory-limit.ts";

/** Objects and arrays in one body: fifty for each event of a full batch. */
const MAX_CONTAINERS = 500_000;
/** An empty object takes as much memory as this many bytes of an ordinary event do. */
const CONTAINER_BYTES = 16;
/** Deeper than anything that is accepted, wherever in a body it stands. */
const KEPT_DEPTH = 32;

/** Quick, and too high where strings hold brackets. It stops soon after `most`. */
function roughCount(text: string, most: number): number {
  let count = 0;
  for (const bracket of "{[") {
    for (let at = text.indexOf(bracket); at >= 0 && count <= most; at = text.indexOf(bracket, at + 1)) count++;
  }
  return count;
}

/** Counts exactly, and empties what lies too deep: that event is then still rejected, and its batch goes on. */
function pruned(text: string, most: number): [text: string, count: number] {
  const kept: string[] = [];
  let [count, depth, from] = [0, 0, 0];
  for (let at = 0; at < text.length && count <= most; at++) {
    const char = text[at];
    if (char === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    } else if (char === "{" || char === "[") {
      if (++depth <= KEPT_DEPTH) count++;
      if (depth === KEPT_DEPTH) kept.push(text.slice(from, at + 1));
    } else if ((char === "}" || char === "]") && depth-- === KEPT_DEPTH) from = at;
  }
  if (depth < KEPT_DEPTH) kept.push(text.slice(from));
  return [kept.join(""), count];
}

/** Parses the JSON texts of one body, and counts what they grow to against its reservation, if they are kept. */
export function boundedParser(reservation?: Pick<BodyReservation, "reserve">): (text: string) => unknown {
  let left = MAX_CONTAINERS;
  return (whole) => {
    const rough = roughCount(whole, left);
    // Few brackets for its length, as in any ordinary body: the exact count is not worth its time.
    const [text, count] = rough > left || rough * 32 > whole.length ? pruned(whole, left) : [whole, rough];
    if (count > left) throw tooLarge(`a body may hold at most ${MAX_CONTAINERS} objects and arrays`);
    left -= count;
    reservation?.reserve(count * CONTAINER_BYTES);
    return parseKeepingAmounts(text);
  };
}
