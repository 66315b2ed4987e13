import type { z } from "zod";
import type { Page } from "../schemas/api/api-common.ts";
import { badRequest } from "./errors.ts";

export const cursorAt = (position: unknown): string => Buffer.from(JSON.stringify(position)).toString("base64url");

export function readCursor<Position>(cursor: string | undefined, shape: z.ZodType<Position>): Position | undefined {
  if (!cursor) return undefined;
  try {
    return shape.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
  } catch {
    throw badRequest("cursor: must be the `next` of an earlier page of this list");
  }
}

/** Makes a page of up to `limit + 1` items: the extra one shows that there is a next page. */
export function pageFrom<Item>(items: Item[], limit: number, positionOf: (last: Item) => unknown): Page<Item> {
  const last = items.length > limit ? items[limit - 1] : undefined;
  const next = last === undefined ? null : cursorAt(positionOf(last));
  return { items: items.slice(0, limit), next };
}
