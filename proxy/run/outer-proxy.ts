// Which proxy was set before the run began. The variables are read as curl, Python and Go read them, since a command
// must go the way that it went without the run. Node's libraries for this match neither subdomains nor address ranges.
import { BlockList, isIP } from "node:net";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { hostnameOf, portOf } from "../target.ts";

const PROXY_PROTOCOL = /^(https?|socks(4a?|5h?)?):$/;

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");

/** One entry of `NO_PROXY`: `*`, a domain or an address, with or without a port, or a range such as `10.0.0.0/8`. */
function exemptionOf(entry: string): (origin: URL) => boolean {
  if (entry === "*") return () => true;
  const [, withoutPort = entry, port] = (isIP(entry) ? null : /^(.+):(\d+)$/.exec(entry)) ?? [];
  const [host = "", bits] = withoutPort.replace(/^\*?\.|[[\]]/g, "").split("/");
  const range = new BlockList();
  const allBits = isIP(host) === 6 ? 128 : 32;
  if (isIP(host))
    range.addSubnet(host, /^\d+$/.test(bits ?? "") ? Math.min(Number(bits), allBits) : allBits, familyOf(host));
  return (origin) => {
    if (port !== undefined && Number(port) !== portOf(origin)) return false;
    const name = hostnameOf(origin);
    return isIP(name) ? range.check(name, familyOf(name)) : `.${name}`.endsWith(`.${host}`);
  };
}

/** Gives the URL of the proxy for an origin, if it has one. It is `undefined` where no proxy is set at all. */
export function outerProxiesOf(env: NodeJS.ProcessEnv): ((origin: URL) => string | undefined) | undefined {
  const read = (name: string): string => (env[name.toLowerCase()] || env[name] || "").trim();
  function proxyIn(name: string): string | undefined {
    const text = read(name);
    if (!text) return undefined;
    const url = text.includes("://") ? text : `http://${text}`;
    if (URL.canParse(url) && PROXY_PROTOCOL.test(new URL(url).protocol)) return url;
    // The value is not repeated, since it may hold a password.
    throw new OperatorError(`${name} must be the URL of an http, https or socks proxy`);
  }
  const plain = proxyIn("HTTP_PROXY") ?? proxyIn("ALL_PROXY");
  const secure = proxyIn("HTTPS_PROXY") ?? proxyIn("ALL_PROXY");
  if (!plain && !secure) return undefined;
  const entries =
    read("NO_PROXY")
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  const exemptions = entries.map(exemptionOf);
  return (origin) => {
    if (exemptions.some((matches) => matches(origin))) return undefined;
    return origin.protocol === "https:" ? secure : plain;
  };
}
