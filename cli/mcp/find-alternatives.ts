import { z } from "zod";
import type { Page } from "../../schemas/api/api-common.ts";
import type { Advice, Insight } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { Client } from "../client.ts";
import { endpointRecordSchema, toEndpointRecord, urlSchema } from "./endpoint-record.ts";
import { defineTool } from "./tool.ts";

const MOST = 5;
const MAX_WEIGHED = 20;

const adviceOn = (client: Client, endpoint: string, capability?: string): Promise<Advice> =>
  client.request("POST", "/v1/advice", { body: { endpoint, capability } });

async function listEndpoints(client: Client, capability?: string, q?: string): Promise<Insight[]> {
  const query = { capability, q, sort: "value", limit: MAX_WEIGHED };
  return (await client.request<Page<Insight>>("GET", "/v1/endpoints", { query })).items;
}

/** The list of endpoints holds failing ones too, and only advice tells which are failing now. */
async function search(client: Client, capability?: string, q?: string): Promise<Insight[]> {
  const items = await listEndpoints(client, capability, q);
  const advices = await Promise.all(items.map(({ endpoint }) => adviceOn(client, endpoint)));
  return advices
    .filter(
      ({ reasons }) => !reasons.some(({ code }) => code === "unreliable" || code === "probe" || code === "blocked"),
    )
    .map(({ insight }) => insight);
}

interface Question {
  endpoint?: string;
  capability?: string;
  query?: string;
}

interface Candidates {
  /** The record of the endpoint that is to be replaced. */
  replaced?: Insight;
  found: Insight[];
}

async function candidatesByAdvice(client: Client, { endpoint, capability, query }: Question): Promise<Candidates> {
  const advice = endpoint === undefined ? undefined : await adviceOn(client, endpoint, capability);
  const found = advice && !query ? advice.alternatives : await search(client, capability, query);
  return { replaced: advice?.insight, found };
}

/** For a key that may not ask advice. */
async function candidatesByReading(client: Client, { endpoint, capability, query }: Question): Promise<Candidates> {
  const replaced =
    endpoint === undefined ? undefined : await client.request<Insight>("GET", "/v1/insights", { query: { endpoint } });
  const job = capability ?? (query ? undefined : (replaced?.capability ?? undefined));
  return { replaced, found: job || query ? await listEndpoints(client, job, query) : [] };
}

export const findAlternatives = defineTool({
  name: "find_alternatives",
  title: "Find paid endpoints for a job",
  description:
    "Finds up to five paid endpoints for a job, the cheapest delivered answer first, and leaves out those that are " +
    "failing now. Use it when an endpoint was denied, failed or costs too much, or to choose one. Give at least one " +
    "argument. It knows the endpoints that this project has paid or imported, and does not search the web.",
  input: z.strictObject({
    endpoint: urlSchema.optional().describe("The URL to replace; finds others with its capability"),
    capability: z.string().min(1).optional().describe("The project's exact label for the job, such as `weather`"),
    query: z.string().min(1).optional().describe("One word or phrase within a URL, a label or a description"),
  }),
  output: z.object({ summary: z.string(), alternatives: z.array(endpointRecordSchema) }),
  async answer({ endpoint, capability, query }, { client, identify }) {
    if (!(endpoint || capability || query)) throw new OperatorError("give `endpoint`, `capability` or `query`");
    const { mayAskAdvice } = await identify();
    const findCandidates = mayAskAdvice ? candidatesByAdvice : candidatesByReading;
    const { replaced, found } = await findCandidates(client, { endpoint, capability, query });
    const others = found.filter((insight) => insight.endpoint !== replaced?.endpoint).slice(0, MOST);
    const unlabelled = replaced && !(query || capability || replaced.capability);
    const none = unlabelled
      ? "This endpoint has no capability on record. Ask again with `query`, a word for the job."
      : "No working endpoint is known for that. A shorter or different `query` may find one.";
    const some = mayAskAdvice
      ? "Best value first. Call check_endpoint with an endpoint's offers before you pay it."
      : "Best value first. This key is a viewer's and gets no advice, so the list may hold endpoints that are blocked or failing now.";
    return { summary: others.length > 0 ? some : none, alternatives: others.map(toEndpointRecord) };
  },
});
