// A family is the paths that one handler serves, such as `/city/oslo` and `/city/paris`.
import { canonicalUrl } from "../../schemas/endpoints/endpoint.ts";

/** A route that the user has named, with `:name` for a segment that varies and a final `*` for any rest. */
export interface RouteTemplate {
  name: string;
  pattern: RegExp;
}

export function routeTemplateOf(template: string): RouteTemplate {
  const name = canonicalUrl(template);
  const escaped = name.replace(/[.+?^${}()|[\]\\]/g, "\\$&");
  const source = escaped
    .replace(/\/:id(?=\/|$)/g, "/[^/]+")
    .replace(/\*$/, ".*")
    .replace(/\*(?!$)/g, "\\*");
  return { name, pattern: new RegExp(`^${source}$`) };
}

/** The position of the one segment in which two paths differ, or -1. */
function onlyDifference(a: string[], b: string[]): number {
  if (a.length !== b.length) return -1;
  const first = a.findIndex((segment, index) => segment !== b[index]);
  return a.every((segment, index) => index <= first || segment === b[index]) ? first : -1;
}

/** The largest set of a host's other endpoints that differ from this one in the same single segment. */
export function learnFamily<Member extends { endpoint: string }>(
  endpoint: string,
  others: readonly Member[],
): { name: string; members: Member[] } | undefined {
  const segments = endpoint.split("/");
  const byPosition = new Map<number, Member[]>();
  for (const other of others) {
    const position = onlyDifference(segments, other.endpoint.split("/"));
    if (position >= 0 && !byPosition.get(position)?.push(other)) byPosition.set(position, [other]);
  }
  const [largest] = [...byPosition].sort(([, a], [, b]) => b.length - a.length);
  return largest && { name: segments.with(largest[0], "*").join("/"), members: largest[1] };
}
