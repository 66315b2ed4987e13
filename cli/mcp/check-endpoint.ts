import { z } from "zod";
import { verdictSchema } from "../../schemas/advice/advice.ts";
import type { Advice, AdviceReason, Decision } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { parseUsd } from "../../schemas/money/money.ts";
import { endpointRecordSchema, toEndpointRecord, urlSchema, usd } from "./endpoint-record.ts";
import { tagsInputSchema } from "./tag-input.ts";
import { assertMayAskAdvice, defineTool } from "./tool.ts";

const text = z.string().nullish();
const amount = z.union([z.string(), z.number()]).nullish();

// Other members are dropped: with `usd` or `price`, a seller could state its own dollar value.
const offerSchema = z.object({
  scheme: text,
  network: text,
  asset: text,
  amount: amount.describe("In the asset's smallest unit, as the seller wrote it"),
  maxAmountRequired: amount.describe("What x402 version 1 calls the amount"),
  payTo: text,
});

const verdict = verdictSchema.shape;

const VERDICTS: Record<Decision, string> = {
  pay: "Nothing speaks against paying.",
  warn: "Pay only if the risk in `reasons` is acceptable.",
  deny: "Do not pay; `reasons` says why.",
};

// A check takes no hold, so it neither asks a person nor sees what one has decided.
const NEEDS_APPROVAL =
  "This payment needs a person's approval, which you cannot give. This check has asked nobody. Make the call through " +
  "Tollbook's SDK or proxy, which asks a person and pays only once they have approved; never pay it another way. " +
  "get_approvals shows whether they have been asked, and what they decided.";

// The message may quote a seller, so it stays out of the sentence that tells a model what to do.
const describeDenial = ({ code }: AdviceReason): string =>
  code === "approval_required" ? NEEDS_APPROVAL : `Do not pay (${code}); \`deniedBy\` says why.`;

function summaryOf({ decision, deniedBy, offers, alternatives, insight }: Advice): string {
  const sentences = [
    deniedBy ? describeDenial(deniedBy) : VERDICTS[decision],
    insight.unreachableSince && "It was down when it was last called.",
    decision !== "deny" && insight.interactionCount === 0 && "It has no record here, so check its first answer.",
    decision !== "deny" &&
      offers.length === 0 &&
      "Neither the price nor the budget was checked: ask again with `offers` or `priceUsd`.",
    offers.some((offer) => offer.decision !== decision) && `That holds only for the offers marked "${decision}".`,
    decision !== "pay" && alternatives.length > 0 && "`alternatives` lists others for the same job, best value first.",
  ];
  return sentences.filter(Boolean).join(" ");
}

export const checkEndpoint = defineTool({
  name: "check_endpoint",
  title: "Check an endpoint before paying",
  description:
    "Call this before you pay an HTTP 402 (x402) challenge. It answers pay, warn or deny, from how the endpoint has " +
    "delivered, its usual price and recipient, and your budget. Pass the challenge's `accepts` list as `offers`, or " +
    "`priceUsd` if you know only the price. It pays nothing, sets no budget aside, and does not call the endpoint.",
  input: z.strictObject({
    endpoint: urlSchema.describe("The URL that you would call"),
    offers: z.array(offerSchema).max(100).optional().describe("The challenge's `accepts`, unchanged"),
    priceUsd: z.union([z.string(), z.number()]).optional().describe('The price in dollars, such as "0.01"'),
    capability: z.string().optional().describe("What you need it for, such as `weather`, to get alternatives"),
    tags: tagsInputSchema
      .optional()
      .describe(
        'The tags that the payment will have, such as { "customer": "acme" }. Budgets may require or limit them',
      ),
  }),
  output: z.object({
    summary: z.string(),
    ...verdict,
    offers: z.array(z.object({ network: z.string().nullable(), usd, testMoney: z.boolean(), ...verdict })),
    record: endpointRecordSchema,
    alternatives: z.array(endpointRecordSchema),
  }),
  async answer({ endpoint, offers = [], priceUsd, capability, tags }, { client, identify }) {
    const price = priceUsd === undefined ? undefined : parseUsd(priceUsd);
    if (price === null) throw new OperatorError('priceUsd must be dollars, zero or more, such as "0.01"');
    if (price !== undefined && offers.length > 0) throw new OperatorError("give `offers` or `priceUsd`, not both");
    const stated = offers.map(({ maxAmountRequired, ...offer }) => ({
      ...offer,
      amount: offer.amount ?? maxAmountRequired,
    }));
    const identity = await identify();
    assertMayAskAdvice(identity);
    const { agentId } = identity;
    const body = { endpoint, capability, agentId, tags, offers: price ? [{ usd: price }] : stated };
    const advice = await client.request<Advice>("POST", "/v1/advice", { body });
    return {
      summary: summaryOf(advice),
      decision: advice.decision,
      reasons: advice.reasons,
      deniedBy: advice.deniedBy,
      offers: advice.offers.map(({ network, usd, testnet, decision, reasons, deniedBy }) => ({
        network,
        usd,
        testMoney: testnet,
        decision,
        reasons,
        deniedBy,
      })),
      record: toEndpointRecord(advice.insight),
      alternatives: advice.alternatives.map(toEndpointRecord),
    };
  },
});
