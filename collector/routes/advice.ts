import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { Asker } from "../../advisor/index.ts";
import { type AdviceQuestion, adviceRequestSchema, adviceSchema, insightSchema } from "../../schemas/advice/advice.ts";
import { choicesRequestSchema, choicesSchema } from "../../schemas/advice/choice.ts";
import { endpointSchema } from "../../schemas/api/api-common.ts";
import type { Advice, ApprovalSummary, Insight } from "../../schemas/api/api-types.ts";
import { approvalLinkOf, type UnlinkedApproval } from "../../schemas/budgets/approval.ts";
import { mergeTags } from "../../schemas/payments/tags.ts";
import { isAdviceRequired } from "../advice-required.ts";
import { agentFor, bearerOf } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { prepareEvent } from "../ingest/prepare-event.ts";
import { cleanTags } from "../ingest/sent-tags.ts";

/** An insight is most of each answer and is sent many times before it changes, so its JSON is cached. */
const serializedInsights = new WeakMap<Insight, string>();

function insightJson(insight: Insight): string {
  let json = serializedInsights.get(insight);
  if (json === undefined) {
    json = JSON.stringify(insight);
    serializedInsights.set(insight, json);
  }
  return json;
}

function adviceJson(advice: Advice): string {
  const { decision, reasons, deniedBy, offers, budget, approval, requestHash, insight, alternatives } = advice;
  const verdict = { decision, reasons, deniedBy, offers, budget, approval, requestHash, serverTime: Date.now() };
  return `${JSON.stringify(verdict).slice(0, -1)},"insight":${insightJson(insight)},"alternatives":[${alternatives.map(insightJson)}]}`;
}

const successSerializer =
  <Answer>(write: (answer: Answer) => string) =>
  ({ httpStatus }: { httpStatus?: string }) =>
    httpStatus === "200" ? write : JSON.stringify;

/** Who asks, by the key and by the question's own word. */
function askerOf(request: FastifyRequest, body: Pick<AdviceQuestion, "agentId" | "tags" | "recent">): Asker {
  const { caller } = request;
  return {
    project: caller.project,
    agentId: agentFor(caller, body.agentId) || undefined,
    tags: body.tags ? mergeTags([caller.tags, cleanTags(body.tags, bearerOf(request))]) : caller.tags,
    recentEvents: (body.recent ?? [])
      .map((candidate) => prepareEvent(candidate, caller))
      .filter((event) => typeof event !== "string"),
  };
}

export function adviceRoutes(app: App, { advisor, keyRequestHash, dashboardUrl }: RouteDependencies): void {
  const summaryOf = ({ id, status, expiresAt }: UnlinkedApproval): ApprovalSummary => ({
    id,
    status,
    link: approvalLinkOf(dashboardUrl(), id),
    expiresAt,
  });

  // Requests that arrive in one turn of the event loop are answered together, so that a client wakes once for all of
  // them.
  let currentTurn: Promise<void> | undefined;
  const endOfTurn = (): Promise<void> =>
    (currentTurn ??= new Promise((resolve) => {
      setImmediate(() => {
        currentTurn = undefined;
        resolve();
      });
    }));

  app.get(
    "/v1/insights",
    {
      config: { role: "agent" },
      serializerCompiler: successSerializer(insightJson),
      schema: {
        summary: "What is known about an endpoint, over the last 30 days",
        tags: ["advice"],
        querystring: z.object({ endpoint: endpointSchema }),
        response: { 200: insightSchema },
      },
    },
    async ({ caller, query }) => {
      await endOfTurn();
      return advisor.readInsight(caller.project, query.endpoint);
    },
  );

  app.post(
    "/v1/advice",
    {
      config: { role: "agent", audit: false },
      serializerCompiler: successSerializer(adviceJson),
      preSerialization(request, { statusCode }, answer, done) {
        if (statusCode < 400) return done(null, answer);
        isAdviceRequired(advisor, request, statusCode).then(
          (adviceRequired) => done(null, Object.assign({}, answer, { adviceRequired })),
          // The budgets cannot be read just now, and the error stands as it is.
          () => done(null, answer),
        );
      },
      schema: {
        summary: "Ask whether to pay",
        tags: ["advice"],
        body: adviceRequestSchema,
        response: { 200: adviceSchema },
      },
    },
    async (request) => {
      const { caller, body } = request;
      await endOfTurn();
      const requestHash = body.requestHash ? keyRequestHash(caller.project, body.requestHash) : undefined;
      // Both objects are this request's own, and a spread with further members is several times slower.
      const advice = await advisor.advise(askerOf(request, body), Object.assign(body, { requestHash }));
      return Object.assign(advice, { approval: advice.approval && summaryOf(advice.approval), requestHash });
    },
  );

  app.post(
    "/v1/choices",
    {
      config: { role: "agent", audit: false },
      schema: {
        summary: "Ask in which order to try sellers of one thing",
        tags: ["advice"],
        body: choicesRequestSchema,
        response: { 200: choicesSchema },
      },
    },
    async (request) => {
      await endOfTurn();
      return { items: await advisor.choose(askerOf(request, request.body), request.body) };
    },
  );
}
