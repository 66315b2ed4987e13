import { z } from "zod";
import { verdictSchema } from "../../schemas/advice/advice.ts";
import { MAX_CHOICES } from "../../schemas/advice/choice.ts";
import type { Choice, Insight } from "../../schemas/api/api-types.ts";
import { normaliseEndpoint } from "../../schemas/endpoints/endpoint.ts";
import { endpointRecordSchema, toEndpointRecord, urlSchema, usd } from "./endpoint-record.ts";
import { tagsInputSchema } from "./tag-input.ts";
import { assertMayAskAdvice, defineTool } from "./tool.ts";

const choiceSchema = z.object({
  endpoint: z.string().describe("As you gave it"),
  decision: verdictSchema.shape.decision.describe("What check_endpoint would say of its last price"),
  expectedUsd: usd.describe("What one delivered answer is expected to cost; null when its price is unknown"),
  record: endpointRecordSchema,
});

function summaryOf(choices: z.infer<typeof choiceSchema>[]): string {
  const denied = choices.filter(({ decision }) => decision === "deny").length;
  if (denied === choices.length) return "All are denied at their last prices; check_endpoint says why.";
  const sentences = [
    "Try them in this order, and stop at the first that delivers. Call check_endpoint with its offers before you pay one.",
    denied > 0 && 'Leave out those marked "deny".',
    choices.some(({ record }) => record.unreachableSince) &&
      "Those with `unreachableSince` were down when last called.",
  ];
  return sentences.filter(Boolean).join(" ");
}

export const chooseEndpoint = defineTool({
  name: "choose_endpoint",
  title: "Choose among endpoints for one job",
  description:
    "Give it paid endpoints that would serve you equally well, and it puts them in the order to try, for the least " +
    "money per delivered answer in the long run. It sometimes puts a little-known one first to learn about it, so ask " +
    "again for each purchase. It pays nothing, sets no budget aside, and calls none of them.",
  input: z.strictObject({
    endpoints: z.array(urlSchema).min(1).max(MAX_CHOICES).describe("The URLs that you could call"),
    method: z.string().optional().describe("The HTTP method that you would use, such as POST"),
    tags: tagsInputSchema.optional().describe('The tags that the payment will have, such as { "customer": "acme" }'),
  }),
  output: z.object({ summary: z.string(), choices: z.array(choiceSchema) }),
  async answer({ endpoints, method, tags }, { client, identify }) {
    const identity = await identify();
    assertMayAskAdvice(identity);
    const body = { endpoints, method, tags, agentId: identity.agentId };
    const { items } = await client.request<{ items: Choice[] }>("POST", "/v1/choices", { body });
    const byEndpoint = await Promise.all(
      items.map(async (choice) => {
        const insight = await client.request<Insight>("GET", "/v1/insights", { query: { endpoint: choice.endpoint } });
        // Tollbook names an endpoint without its query and ids, and the model needs the URLs that it can call.
        const given = [...new Set(endpoints)].filter((url) => normaliseEndpoint(url) === choice.endpoint);
        return given.map((endpoint) => ({ ...choice, endpoint, record: toEndpointRecord(insight) }));
      }),
    );
    const choices = byEndpoint.flat();
    return { summary: summaryOf(choices), choices };
  },
});
