// Where a webhook may be sent. Without this, an admin of any project could reach the server's own network.
import ipaddr from "ipaddr.js";

const bare = (hostname: string): string => hostname.replace(/^\[|\]$|\.$/g, "").toLowerCase();

const isListed = ({ hostname, host }: URL, permittedHosts: readonly string[]): boolean =>
  permittedHosts.some((listed) => bare(listed) === bare(hostname) || listed.toLowerCase() === host);

/** Whether the URL may be sent to at this IP address, which its host has resolved to. */
export function isPermittedAddress(url: URL, address: string, permittedHosts: readonly string[]): boolean {
  return isListed(url, permittedHosts) || ipaddr.process(address).range() === "unicast";
}

/** As far as that shows without resolving a name. */
export function isPermittedHost(url: URL, permittedHosts: readonly string[]): boolean {
  const name = bare(url.hostname);
  if (ipaddr.isValid(name)) return isPermittedAddress(url, name, permittedHosts);
  return isListed(url, permittedHosts) || !/(^|\.)localhost$/.test(name);
}
