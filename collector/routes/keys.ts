import { z } from "zod";
import {
  ALL_PROJECTS,
  callerSchema,
  createdKeySchema,
  type Key,
  keyRequestSchema,
  keySchema,
} from "../../schemas/access/key.ts";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import type { StoredKey } from "../../store/index.ts";
import { bearerOf } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { forbidden, notFound } from "../errors.ts";
import { tagsWithoutSecrets } from "../ingest/sent-tags.ts";
import { OWNER } from "../keyring.ts";
import { assertProject, projectsNamedIn } from "../named-project.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["keys"];
const config = { role: "admin", choosesProject: true } as const;

/** Member by member, since the hash signs callback URLs and must stay here. */
function shown({ id, role, project, agentId, tags, name, createdAt }: StoredKey, usedAt?: number): Key {
  const lastUsedAt = usedAt === undefined ? null : new Date(usedAt).toISOString();
  return { id, role, project, agentId, tags, name, createdAt: new Date(createdAt).toISOString(), lastUsedAt };
}

const grantOf = ({ role, name, agentId, tags }: StoredKey): object => ({ role, name, agentId, tags });

const reaches = (caller: StoredKey, project: string): boolean => caller.id === OWNER || caller.project === project;

export function projectFor(caller: StoredKey, named: string | null | undefined): string {
  const project = named ?? caller.project;
  if (!reaches(caller, project)) throw forbidden("only the owner's key may name another project");
  return project;
}

export function keyRoutes(app: App, { keyring }: RouteDependencies): void {
  app.get(
    "/v1/me",
    { config: { role: "agent" }, schema: { summary: "Whose key this is", tags, response: { 200: callerSchema } } },
    ({ caller: { project, role, agentId, tags } }) => ({ project, role, agentId, tags }),
  );

  app.post(
    "/v1/keys",
    {
      config: { ...config, audit: "key.created" },
      schema: { summary: "Make a key", tags, body: keyRequestSchema, response: { 201: createdKeySchema } },
    },
    async (request, reply) => {
      const { caller, query } = request;
      const { role, project: named, agentId, name } = request.body;
      const project = projectFor(caller, named);
      assertProject(project, projectsNamedIn(query), "give `project` in the body");
      const made = await keyring.make({
        role,
        project,
        agentId: agentId ?? null,
        tags: tagsWithoutSecrets(request.body.tags ?? {}, bearerOf(request)),
        name: name || null,
      });
      request.describeChange({ project, target: made.stored.id, after: grantOf(made.stored) });
      reply.code(201).header("cache-control", "no-store");
      return { ...shown(made.stored), key: made.key };
    },
  );

  app.get(
    "/v1/keys",
    {
      config,
      schema: {
        summary: "List the keys that are in force, oldest first",
        tags,
        querystring: pageQuerySchema.extend({
          project: z.string().optional().meta({ description: "For the owner: another project, or `*` for all" }),
        }),
        response: { 200: pageOf(keySchema) },
      },
    },
    async ({ caller, query }) => {
      const project = projectFor(caller, query.project);
      const [time, id] = readCursor(query.cursor, z.tuple([z.int(), z.string()])) ?? [-1, ""];
      const keys = (await keyring.all())
        .filter((key) => project === ALL_PROJECTS || key.project === project)
        .filter((key) => key.createdAt > time || (key.createdAt === time && key.id > id));
      const { items, next } = pageFrom(keys, query.limit, (key) => [key.createdAt, key.id]);
      const uses = await keyring.lastUses();
      return { items: items.map((key) => shown(key, uses.get(key.id))), next };
    },
  );

  app.delete(
    "/v1/keys/:id",
    {
      config: { ...config, audit: "key.revoked" },
      schema: { summary: "Revoke a key", tags, params: z.object({ id: z.string() }), response: { 204: z.undefined() } },
    },
    async ({ caller, params, query, body, describeChange }, reply) => {
      const key = (await keyring.all()).find(({ id, project }) => id === params.id && reaches(caller, project));
      if (!key) throw notFound("this project has no key with that id, or it was revoked already");
      const named = [query, body].flatMap(projectsNamedIn).filter((project) => project !== ALL_PROJECTS);
      assertProject(key.project, named, "check the key's id");
      if (key.id === OWNER) throw forbidden("the owner's key cannot be revoked; set TOLLBOOK_OWNER_KEY to replace it");
      await keyring.revoke(key);
      describeChange({ project: key.project, before: grantOf(key) });
      return reply.code(204).send();
    },
  );
}
