import { z } from "zod";
import { createAdvise } from "../../advisor/index.ts";
import { adviceRequestSchema, adviceSchema, insightSchema } from "../../schemas/advice.ts";
import { endpointSchema } from "../../schemas/api-common.ts";
import type { Advice, Insight } from "../../schemas/api-types.ts";
import { isAdviceRequired } from "../advice-required.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { prepareEvent } from "../ingest/prepare-event.ts";

/** An insight is sent many times before it changes, and is most of each answer. */
const written = new WeakMap<Insight, string>();

function insightJson(insight: Insight): string {
  let json = written.get(insight);
  if (json === undefined) {
    json = JSON.stringify(insight);
    written.set(insight, json);
  }
  return json;
}

function adviceJson({ decision, reasons, offers, budget, insight, alternatives }: Advice): string {
  const verdict = JSON.stringify({ decision, reasons, offers, budget }).slice(0, -1);
  return `${verdict},"insight":${insightJson(insight)},"alternatives":[${alternatives.map(insightJson)}]}`;
}

const writing =
  <Answer>(write: (answer: Answer) => string) =>
  ({ httpStatus }: { httpStatus?: string }) =>
    httpStatus === "200" ? write : JSON.stringify;

export function adviceRoutes(app: App, parts: RouteDependencies): void {
  const advise = createAdvise(parts);
  // Requests that came together are answered together. Each answer by itself would wake its reader for one.
  let turn: Promise<void> | undefined;
  const endOfTurn = (): Promise<void> =>
    (turn ??= new Promise((resolve) => {
      setImmediate(() => {
        turn = undefined;
        resolve();
      });
    }));

  app.get(
    "/v1/insights",
    {
      config: { role: "agent" },
      serializerCompiler: writing(insightJson),
      schema: {
        summary: "What is known about an endpoint, over the last 30 days",
        tags: ["advice"],
        querystring: z.object({ endpoint: endpointSchema }),
        response: { 200: insightSchema },
      },
    },
    async ({ caller, query }) => {
      await endOfTurn();
      return (await parts.memory.assess(caller.project, query.endpoint, { exact: true })).insight;
    },
  );

  app.post(
    "/v1/advice",
    {
      config: { role: "agent" },
      serializerCompiler: writing(adviceJson),
      preSerialization(request, { statusCode }, answer, done) {
        if (statusCode < 400) return done(null, answer);
        isAdviceRequired(parts.budgets, request, statusCode).then(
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
    async ({ caller, body }) => {
      await endOfTurn();
      const recentEvents = (body.recent ?? [])
        .map((candidate) => prepareEvent(candidate, caller))
        .filter((admitted) => typeof admitted !== "string");
      const agentId = agentFor(caller, body.agentId) || undefined;
      return advise({ ...body, project: caller.project, agentId, recentEvents });
    },
  );
}
