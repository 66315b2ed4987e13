import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { budgetSchema } from "../../schemas/advice/advice.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import type { Budget } from "../../schemas/api/api-types.ts";
import {
  type BudgetLimits,
  type BudgetTarget,
  EACH_VALUE,
  type LimitsRequest,
  limitsMoney,
  limitsRequestSchema,
  sortKeyOf,
  WHOLE_PROJECT,
} from "../../schemas/budgets/budget.ts";
import { tagKeySchema, tagValueSchema } from "../../schemas/payments/tag-schemas.ts";
import { tagName, tagOf } from "../../schemas/payments/tags.ts";
import { readBudgetLimits, type StoredKey } from "../../store/index.ts";
import { bearerOf } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { badRequest, forbidden, notFound } from "../errors.ts";
import { tagsWithoutSecrets } from "../ingest/sent-tags.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["budgets"];
const writing = { role: "admin", writeLock: { perItem: true } } as const;

const KINDS = [
  {
    path: "/v1/budgets/:agentId",
    name: "budget",
    params: z.object({
      agentId: textSchema.refine(Boolean, "is required").meta({ description: "`*` is the whole project" }),
    }),
  },
  {
    path: "/v1/budgets/tags/:key/:value",
    name: "tag's budget",
    params: z.object({
      key: tagKeySchema,
      value: tagValueSchema.meta({ description: "`*` gives each value a budget by itself, unless it has its own" }),
    }),
  },
];

function targetOf(request: FastifyRequest): BudgetTarget {
  const params = request.params as z.infer<(typeof KINDS)[number]["params"]>;
  if ("agentId" in params) return params;
  tagsWithoutSecrets({ [params.key]: params.value }, bearerOf(request));
  return { agentId: WHOLE_PROJECT, tag: params };
}

const nameOf = ({ agentId, tag }: BudgetTarget): string => (tag ? tagName(tag) : agentId);

/** A bound key sees the project's budget, its agent's, and those of the key's own tags. */
export function maySeeBudget(caller: StoredKey, { agentId, tag }: BudgetTarget): boolean {
  if (caller.agentId === null) return true;
  if (!tag) return agentId === WHOLE_PROJECT || agentId === caller.agentId;
  const own = tagOf(caller.tags, tag.key);
  return own !== undefined && (tag.value === own || tag.value === EACH_VALUE);
}

export function budgetRoutes(app: App, { database, ledger }: RouteDependencies): void {
  async function budgetFor(project: string, target: BudgetTarget): Promise<Budget> {
    const limits = await ledger.readLimits(project, target);
    const [budget] = await ledger.withSums(project, limits ? [limits] : []);
    if (!budget) throw notFound(`there is no budget for "${nameOf(target)}"`);
    return budget;
  }

  /** The ledger's copy may lag what another collector has just stored. */
  async function storedLimits(project: string, target: BudgetTarget): Promise<BudgetLimits | undefined> {
    const stored = await readBudgetLimits(database.query, [{ project, ...target }]);
    return stored.map(({ project: _project, ...limits }) => limits)[0];
  }

  async function limitsAfter(
    project: string,
    target: BudgetTarget,
    earlier: BudgetLimits | undefined,
    body: LimitsRequest,
  ): Promise<BudgetLimits> {
    const { perCallUsd, perHourUsd, perDayUsd, perMonthUsd, totalUsd, onlyAllowed, trustSellers } = body;
    // A value that gets a total of its own goes on from what it has spent under the `*` budget.
    const counting = earlier ?? (target.tag && (await ledger.readLimits(project, target)));
    const countedSince = body.restartTotal ? null : counting?.totalSince;
    const limits = {
      ...target,
      perCallUsd,
      perHourUsd,
      perDayUsd,
      perMonthUsd,
      totalUsd,
      totalSince: totalUsd === null ? null : (countedSince ?? new Date(Date.now()).toISOString()),
      onlyAllowed,
      trustSellers,
      // An earlier release's client does not know these members, and must not erase them.
      requireTags: body.requireTags === undefined ? (earlier?.requireTags ?? null) : body.requireTags,
      approveAboveUsd: body.approveAboveUsd === undefined ? (earlier?.approveAboveUsd ?? null) : body.approveAboveUsd,
    };
    if (onlyAllowed || limits.requireTags || limitsMoney(limits)) return limits;
    throw badRequest(
      "a budget needs perCallUsd, perDayUsd or another limit, onlyAllowed, requireTags or approveAboveUsd; to have no limit, delete the budget",
    );
  }

  app.get(
    "/v1/budgets",
    {
      config: { role: "agent" },
      schema: {
        summary: "List budgets",
        tags,
        querystring: pageQuerySchema.extend({
          of: z
            .enum(["agents", "tags", "all"], "must be agents, tags or all")
            .default("agents")
            .meta({ description: "The project's budget is among those of `agents`" }),
        }),
        response: { 200: pageOf(budgetSchema) },
      },
    },
    async ({ caller, query: { of, limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const isListed = (limits: BudgetLimits): boolean =>
        of !== (limits.tag ? "agents" : "tags") && sortKeyOf(limits) > after && maySeeBudget(caller, limits);
      const page = pageFrom((await ledger.listLimits(caller.project)).filter(isListed), limit, sortKeyOf);
      return { ...page, items: await ledger.withSums(caller.project, page.items) };
    },
  );

  for (const { path, name, params } of KINDS) {
    app.get(
      path,
      {
        config: { role: "agent" },
        schema: { summary: `A ${name}, with today's sums`, tags, params, response: { 200: budgetSchema } },
      },
      (request) => {
        const { caller } = request;
        if (!maySeeBudget(caller, targetOf(request)))
          throw forbidden(`this key acts only as agent "${caller.agentId}"`);
        return budgetFor(caller.project, targetOf(request));
      },
    );

    app.put(
      path,
      {
        config: { ...writing, audit: "budget.set" },
        schema: {
          summary: `Set a ${name}; a limit that is left out is lifted`,
          tags,
          params,
          body: limitsRequestSchema,
          response: { 200: budgetSchema },
        },
      },
      async (request) => {
        const [{ project }, target] = [request.caller, targetOf(request)];
        const before = await storedLimits(project, target);
        const after = await limitsAfter(project, target, before, request.body);
        await ledger.setBudget(project, target, after);
        request.describeChange({ target: nameOf(target), before, after });
        return budgetFor(project, target);
      },
    );

    app.delete(
      path,
      {
        config: { ...writing, audit: "budget.removed" },
        schema: { summary: `Remove a ${name}`, tags, params, response: { 204: z.undefined() } },
      },
      async (request, reply) => {
        const [{ project }, target] = [request.caller, targetOf(request)];
        const before = await storedLimits(project, target);
        await ledger.setBudget(project, target, null);
        request.describeChange({ target: nameOf(target), before });
        return reply.code(204).send();
      },
    );
  }
}
