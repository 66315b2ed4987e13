// The URL that the buyer called, which a reverse proxy hides from the seller.
import { assertOption } from "../assert-option.ts";
import { noHeaders } from "../headers.ts";
import { BASE_URL } from "../options.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";

export interface AddressOptions {
  /** Where buyers reach this server, with any path that a proxy strips: `https://example.com/api`. No header is read. */
  origin?: string;
  /** Whether to believe `Forwarded` and `X-Forwarded-Host`, `-Proto` and `-Prefix`. Default: `true`. */
  trustProxy?: boolean;
}

const URL_PARTS = /^(?:([a-z][\w+.-]*):\/\/([^/?#]*))?(.*)$/is;
const HOST = /^([\w.-]{1,253}|\[[\da-f:.]{2,45}\])(:\d{1,5})?$/i;
const SCHEME = /^https?$/i;
const PREFIX = /^(\/(?!\.\.?(\/|$))[\w.~%@:+-]+)*$/;
const MAX_PREFIX = 256;

/** Refuses at start-up what would misname every endpoint. */
export function assertAddressOptions(options: AddressOptions | undefined): void {
  assertOption(
    options?.origin === undefined || BASE_URL.test(options.origin),
    "origin must be http(s)://host[/path], without credentials or a query",
  );
}

export const pathOf = (url: string): string => URL_PARTS.exec(url)?.[3] ?? "";

/** Each proxy appends to a list, so the first entry is what the buyer sent. */
const first = (list: string | null | undefined): string => list?.split(",", 1)[0]?.trim() ?? "";

function forwarded(header: HeaderGetter, name: "host" | "proto"): string[] {
  const pair = new RegExp(`(?:^|;) *${name}="?([^";]*)`, "i").exec(first(header("forwarded")));
  return [pair?.[1]?.trim() ?? "", first(header(`x-forwarded-${name}`))];
}

function prefixOf(header: HeaderGetter): string {
  const given = header("x-forwarded-prefix") ?? "";
  if (given.length > MAX_PREFIX) return "";
  const prefix = given.replace(/\/*\s*(,\s*|$)/g, "");
  return PREFIX.test(prefix) ? prefix : "";
}

/** `url` is as the server saw it, whole or a bare path. A header that is not well-formed is passed over. */
export function calledUrl(url: string, header: HeaderGetter, { origin, trustProxy = true }: AddressOptions): string {
  const [, ownScheme = "http", ownHost, path = ""] = URL_PARTS.exec(url) ?? [];
  if (origin) return origin.replace(/\/+$/, "") + path;
  const proxied: HeaderGetter = trustProxy ? header : noHeaders;
  // `Host` outranks the URL's own, which some servers (Next) fill in with the address that they listen on.
  const hosts = [...forwarded(proxied, "host"), header("host") ?? ""];
  const host = hosts.find((name) => HOST.test(name)) ?? ownHost;
  const scheme = forwarded(proxied, "proto").find((name) => SCHEME.test(name)) ?? ownScheme;
  return (host ? `${scheme}://${host}` : "") + prefixOf(proxied) + path;
}
