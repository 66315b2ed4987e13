// Short numbers that stand for ids and endpoints in sort keys. They are part of the stored format. A collision costs a
// little reading and nothing else, since every reader also compares the text itself.
import { originOf } from "../../schemas/endpoints/endpoint.ts";

const HALF = 2 ** 26;

function spread(state: number): number {
  const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 6;
}

/** 52 bits, so that it is exact as a JavaScript number. */
export function refOf(project: string, id: string): number {
  let high = 0x811c9dc5;
  let low = project.length;
  for (let part = 0, text = project; part < 2; part++, text = id) {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      high = Math.imul(high ^ code, 0x01000193);
      low = Math.imul(low + code, 0x9e3779b1);
      low ^= low >>> 15;
    }
  }
  return spread(high) * HALF + spread(low);
}

/** Where an endpoint's payments lie within a day: beside each other, and near those of its host. */
export function endpointSortKey(endpoint: string | null): number {
  return endpoint === null ? 0 : (refOf("", originOf(endpoint)) % HALF) * HALF + (refOf("", endpoint) % HALF);
}
