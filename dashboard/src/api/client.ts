import { currentKey, refuseKey } from "./session.ts";

/** A value that is absent is left out. So is an empty one, except of a tag, where it finds what lacks that tag. */
export type Parameters = Record<string, string | number | boolean | null | undefined>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const TAG_PREFIX = "tag.";

/** Browsers read `.` and `..` in a path as steps between folders, however they are escaped. */
export const fitsInPath = (name: string): boolean => name !== "." && name !== "..";

export function searchOf(parameters: Parameters): string {
  const given = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined || value === null || (value === "" && !name.startsWith(TAG_PREFIX)) ? [] : [[name, `${value}`]],
  );
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}

interface Call {
  method?: string;
  parameters?: Parameters;
  body?: unknown;
  signal?: AbortSignal;
  /** A key that is being tried, in place of the session's. */
  key?: string;
}

/** `path` has no leading slash: the API is beside the page, wherever that is. */
export async function send(path: string, { method, parameters = {}, body, signal, key }: Call = {}): Promise<Response> {
  if (!path.split("/").every(fitsInPath))
    throw new ApiError(
      400,
      'A browser cannot put the name "." or ".." in an address, so this cannot be read or changed here.',
    );
  const used = key ?? currentKey();
  const init = { method, signal, body: JSON.stringify(body), headers: { authorization: `Bearer ${used}` } };
  const response = await fetch(path + searchOf(parameters), init).catch(() => {
    throw new ApiError(0, "Tollbook cannot be reached.");
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => undefined);
  const message = answer?.error?.message ?? `Tollbook answered ${response.status}.`;
  if (response.status === 401 && key === undefined && used === currentKey()) refuseKey(message);
  throw new ApiError(response.status, message);
}

export const request = async <Answer>(path: string, call?: Call): Promise<Answer> => (await send(path, call)).json();
