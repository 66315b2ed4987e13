// One entry of a Bazaar list, in x402 v1 or v2.
import { describeIssues } from "../../schemas/api/api-common.ts";
import { isObject, type JsonObject, objectOf } from "../../schemas/basics/json.ts";
import { textOf } from "../../schemas/basics/text.ts";
import { normaliseEndpoint, originOf, toolEndpoint } from "../../schemas/endpoints/endpoint.ts";
import { type ListingRequest, listingRequestSchema, MAX_DESCRIPTION } from "../../schemas/endpoints/listing.ts";

function offerOf(entry: JsonObject): JsonObject {
  const amount = entry.amount ?? entry.maxAmountRequired;
  return {
    protocol: "x402",
    scheme: textOf(entry.scheme),
    network: textOf(entry.network),
    asset: textOf(entry.asset),
    amount: typeof amount === "number" ? amount : textOf(amount),
    payTo: textOf(entry.payTo),
  };
}

/** The endpoint that payments for this listing get: a tool's under its server, and a dynamic route's template. */
function endpointOf(url: string, item: JsonObject): string {
  const bazaar = objectOf(objectOf(item.extensions).bazaar);
  const input = objectOf(objectOf(bazaar.info ?? item.discoveryInfo).input);
  const tool = textOf(item.toolName ?? (input.type === "mcp" ? input.toolName : undefined));
  if (tool !== null) return toolEndpoint(url, tool);
  const template = textOf(item.routeTemplate ?? bazaar.routeTemplate, 2048);
  const origin = originOf(normaliseEndpoint(url));
  return template?.startsWith("/") && !template.includes("..") ? origin + template : url;
}

/** The listing, or why it is skipped. */
export function parseListing(item: unknown): ListingRequest | string {
  if (!isObject(item)) return "it is not an object";
  const accepts = Array.isArray(item.accepts) ? item.accepts.filter(isObject) : [];
  const resource = objectOf(item.resource);
  const url = [item.resource, resource.url, item.url, accepts[0]?.resource].find((each) => typeof each === "string");
  if (url === undefined) return "it names no resource";
  if (accepts.length === 0) return "it has no offer";
  const endpoint = endpointOf(url, item);
  const [description] = [item, resource, objectOf(item.metadata), ...accepts].flatMap(
    (holder) => textOf(holder.description, MAX_DESCRIPTION) ?? [],
  );
  const { data, error } = listingRequestSchema.safeParse({ endpoint, description, offers: accepts.map(offerOf) });
  return error ? describeIssues(error) : data;
}

/** Two entries that are one endpoint, such as two URLs that differ in their query. Their order makes no difference. */
export function mergeListings(a: ListingRequest, b: ListingRequest): ListingRequest {
  const offers = new Map([...a.offers, ...b.offers].map((offer) => [JSON.stringify(offer), offer]));
  const [description] = [a.description, b.description].filter(Boolean).sort();
  return { endpoint: a.endpoint, description, offers: [...offers.values()] };
}
