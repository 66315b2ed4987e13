// Which headers cross the proxy. They stay a list, so that repeats, order and spelling survive.
import type { HeaderGetter } from "../sdk/src/protocols/protocol.ts";

export type HeaderList = [name: string, value: string][];

const HOP_BY_HOP = [
  "connection",
  "http2-settings",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

/** From Node's flat list of names and values. */
export const toHeaderList = (raw: string[]): HeaderList =>
  raw.flatMap((name, index): HeaderList => (index % 2 ? [] : [[name, raw[index + 1] ?? ""]]));

export const withoutHeaders = (headers: HeaderList, names: string[]): HeaderList =>
  headers.filter(([name]) => !names.includes(name.toLowerCase()));

/** Joins repeats as `fetch` does, so that the proxy and the SDK read the same. */
export function headerGetter(headers: HeaderList): HeaderGetter {
  return (wanted) => {
    const values = headers.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value);
    return values.length > 0 ? values.join(", ") : undefined;
  };
}

export const tokensIn = (value: string | null | undefined): string[] => value?.toLowerCase().match(/[^\s,]+/g) ?? [];

/** The headers that are meant for the far end. */
export function endToEndHeaders(raw: string[]): HeaderList {
  const all = toHeaderList(raw);
  const header = headerGetter(all);
  const kept = withoutHeaders(all, [...HOP_BY_HOP, ...tokensIn(header("connection")), "content-length"]);
  // The length stays whatever `Connection` names: a body without it would be read as the next request.
  // It goes last, because Node garbles a non-ASCII `Content-Disposition` that follows it.
  return [...kept, ...all.filter(([name]) => name.toLowerCase() === "content-length")];
}

/** The start of a message, for a socket that Node's HTTP server has let go of. */
export const serializeHead = (firstLine: string, headers: HeaderList): Buffer =>
  Buffer.from([firstLine, ...headers.map(([name, value]) => `${name}: ${value}`), "", ""].join("\r\n"), "latin1");
