import { z } from "zod";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import { networkId } from "../../schemas/money/networks.ts";
import {
  comparableAddress,
  recipientSchema,
  suggestedWalletSchema,
  TRANSFER_STATES,
  transferSchema,
  type Wallet,
  type WatchedWallet,
  walletId,
  walletParamsSchema,
  walletRequestSchema,
  walletSchema,
} from "../../schemas/wallets/wallet.ts";
import { problemOf } from "../../schemas/wallets/wallet-status.ts";
import {
  DISMISSALS,
  listPayers,
  listRecipients,
  listTransfers,
  type ProjectWallet,
  readWalletSums,
  WALLETS,
} from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { badRequest, notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { findWallet, readScan, walletsOf } from "../watched-wallets.ts";

const tags = ["wallets"];
const params = walletParamsSchema;
const reading = { role: "agent" } as const;
const writing = { role: "admin" } as const;

const settingsOf = ({ agentId, from }: WatchedWallet): object => ({ agentId, from: new Date(from).toISOString() });

export function walletRoutes(app: App, { database, feed, assets }: RouteDependencies): void {
  const connection = database.query;

  async function describe(wallet: ProjectWallet): Promise<Wallet> {
    const { network, address, agentId, from } = wallet;
    const { scan, checkedThrough } = await readScan(connection, wallet);
    return {
      network,
      address,
      agentId,
      testnet: assets.terms({ network }).testnet,
      from: new Date(from).toISOString(),
      checkedThrough: checkedThrough === null ? null : new Date(checkedThrough).toISOString(),
      problem: problemOf(scan, from, Date.now()),
      ...(await readWalletSums(connection, wallet, checkedThrough)),
    };
  }

  async function save(project: string, id: string, wallet: WatchedWallet | null): Promise<void> {
    await WALLETS.put(database.write, project, id, wallet);
    await feed.publish({ type: "records", kind: "wallet" });
  }

  app.get(
    "/v1/wallets",
    {
      config: reading,
      schema: {
        summary: "List watched wallets",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOf(walletSchema) },
      },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const { items, next } = pageFrom(
        (await walletsOf(connection, caller)).filter((each) => walletId(each) > after),
        limit,
        walletId,
      );
      return { items: await Promise.all(items.map(describe)), next };
    },
  );

  app.get(
    "/v1/wallets/suggestions",
    {
      config: writing,
      schema: {
        summary: "List the project's payers that are not watched yet",
        tags,
        response: { 200: pageOf(suggestedWalletSchema) },
      },
    },
    async ({ caller }) => {
      const watched = new Set((await walletsOf(connection, caller)).map(walletId));
      const payers = await listPayers(connection, caller.project);
      return {
        items: payers.filter((payer) => !watched.has(walletId(payer)) && params.safeParse(payer).success),
        next: null,
      };
    },
  );

  const path = "/v1/wallets/:network/:address";
  app.get(
    path,
    {
      config: reading,
      schema: { summary: "A wallet, against the books", tags, params, response: { 200: walletSchema } },
    },
    async (request) => describe(await findWallet(connection, request.caller, request.params)),
  );

  app.put(
    path,
    {
      config: { ...writing, audit: "wallet.set" },
      schema: { summary: "Watch a wallet", tags, params, body: walletRequestSchema, response: { 200: walletSchema } },
    },
    async ({ caller: { project }, params: named, body, describeChange }) => {
      const earlier = await WALLETS.get(connection, project, walletId(named));
      const from = body?.from ?? earlier?.from ?? Date.now() - 30 * DAY;
      if (from > Date.now() + MINUTE) throw badRequest("from: must not be in the future");
      const agentId = (body?.agentId === undefined ? earlier?.agentId : body.agentId) || null;
      const wallet = { ...named, agentId, from };
      if (earlier?.agentId !== agentId || earlier.from !== from) await save(project, walletId(named), wallet);
      describeChange({ before: earlier && settingsOf(earlier), after: settingsOf(wallet) });
      return describe({ ...wallet, project });
    },
  );

  app.delete(
    path,
    {
      config: { ...writing, audit: "wallet.removed" },
      schema: { summary: "Stop watching a wallet", tags, params, response: { 204: z.undefined() } },
    },
    async ({ caller: { project }, params: named, describeChange }, reply) => {
      const earlier = await WALLETS.get(connection, project, walletId(named));
      await save(project, walletId(named), null);
      describeChange({ before: earlier && settingsOf(earlier) });
      return reply.code(204).send();
    },
  );

  app.get(
    `${path}/recipients`,
    {
      config: reading,
      schema: {
        summary: "Where a wallet's money went, the largest sum first",
        tags,
        params,
        querystring: pageQuerySchema.pick({ limit: true }),
        response: { 200: pageOf(recipientSchema) },
      },
    },
    async ({ caller, params: named, query }) => ({
      items: await listRecipients(connection, await findWallet(connection, caller, named), query.limit),
      next: null,
    }),
  );

  app.get(
    "/v1/transfers",
    {
      config: reading,
      schema: {
        summary: "List watched wallets' transfers, newest first",
        tags,
        querystring: pageQuerySchema.extend({
          address: textSchema.transform(comparableAddress).optional(),
          network: textSchema.transform(networkId).optional(),
          state: z.enum(TRANSFER_STATES).optional(),
        }),
        response: { 200: pageOf(transferSchema) },
      },
    },
    async ({ caller, query: { address, network, state, limit, cursor } }) => {
      const wallets = (await walletsOf(connection, caller)).filter(
        (each) => (address ?? each.address) === each.address && (network ?? each.network) === each.network,
      );
      const after = readCursor(cursor, z.tuple([z.int(), z.string(), z.string(), z.boolean()]));
      const found = await listTransfers(connection, wallets, { state, limit: limit + 1, after });
      const { items, next } = pageFrom(found, limit, ({ position }) => position);
      return { items: items.map(({ transfer }) => transfer), next };
    },
  );

  const dismissal = { tags, params: z.object({ id: textSchema }), response: { 204: z.undefined() } };
  const body = z
    .strictObject({
      note: textSchema.refine((note) => note.length <= 1000, "must be at most 1000 characters").nullish(),
    })
    .nullish();
  app.put(
    "/v1/transfers/:id/dismissal",
    {
      config: { ...writing, audit: "transfer.dismissed" },
      schema: { ...dismissal, summary: "Dismiss an untraced transfer", body },
    },
    async (request, reply) => {
      const {
        caller,
        params: { id },
      } = request;
      const found = await listTransfers(connection, await walletsOf(connection, caller), { id, limit: 10 });
      if (!found.some(({ transfer }) => transfer.state === "untraced" || transfer.state === "dismissed")) {
        throw notFound("no watched wallet has an untraced transfer with that id");
      }
      const earlierNote = found.find(({ transfer }) => transfer.state === "dismissed")?.transfer.note ?? null;
      const note = request.body?.note === undefined ? earlierNote : request.body.note;
      const before = await DISMISSALS.get(connection, caller.project, id);
      await DISMISSALS.put(database.write, caller.project, id, { note });
      request.describeChange({ before, after: { note } });
      return reply.code(204).send();
    },
  );

  app.delete(
    "/v1/transfers/:id/dismissal",
    { config: { ...writing, audit: "transfer.restored" }, schema: { ...dismissal, summary: "Take a dismissal back" } },
    async ({ caller, params, describeChange }, reply) => {
      const before = await DISMISSALS.get(connection, caller.project, params.id);
      await DISMISSALS.put(database.write, caller.project, params.id, null);
      describeChange({ before });
      return reply.code(204).send();
    },
  );
}
