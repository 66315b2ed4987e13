// A parameter that a route does not know would silently widen its answer. So a clear other spelling is understood, and
// any other is named in a warning. It is not refused, because programs that send one have always been answered.
import type { FastifyInstance } from "fastify";
import { isTagKey, TAG_KEY_RULE } from "../schemas/payments/tags.ts";
import { badRequest } from "./errors.ts";

/** By their simplified spelling. The command line uses several of these. */
const ALIASES: Record<string, string> = {
  agent: "agentid",
  trace: "traceid",
  url: "endpoint",
  tx: "transaction",
  since: "from",
  until: "to",
  recipient: "payto",
  match: "q",
  group: "groupby",
};

const simplified = (name: string): string => name.toLowerCase().replace(/[_-]/g, "");

/** A schema cannot name every `tag.KEY`, so they become the members of one parameter, `tag`. */
function gatherTags(query: Record<string, unknown>): void {
  if (query.tag !== undefined) throw badRequest("tag: is written as tag.KEY=VALUE, such as tag.customer=acme");
  const tags = new Map<string, unknown>();
  for (const [name, value] of Object.entries(query)) {
    const key = /^tags?\.(.*)$/is.exec(name)?.[1];
    if (key === undefined) continue;
    if (!isTagKey(key)) throw badRequest(`the key in tag.KEY ${TAG_KEY_RULE}`);
    if (tags.has(key) || Array.isArray(value))
      throw badRequest(`tag.${key}: must be given once, since a tag has one value`);
    tags.set(key, value);
    delete query[name];
  }
  if (tags.size > 0) query.tag = Object.fromEntries(tags);
}

export function registerQueryAliases(app: FastifyInstance): void {
  app.addHook("preValidation", (request, reply, done) => {
    const query = request.query as Record<string, unknown>;
    const { shape } = Object(request.routeOptions.schema?.querystring);
    if (shape?.tag) gatherTags(query);
    const strangers = shape ? Object.keys(query).filter((name) => !Object.hasOwn(shape, name)) : [];
    const ignored: string[] = [];
    for (const name of strangers) {
      const spellings = [simplified(name), ALIASES[simplified(name)]];
      const meant = Object.keys(shape).find((known) => spellings.includes(simplified(known)));
      if (name === "money" && shape.testnet && /^(live|test)$/.test(`${query.money}`))
        query.testnet ??= `${query.money === "test"}`;
      else if (meant && query[meant] === undefined) query[meant] = query[name];
      else ignored.push(/^[\w.-]{1,32}$/.test(name) ? name : "(a name that cannot be shown)");
    }
    if (ignored.length > 0) {
      reply.header(
        "tollbook-warning",
        `ignored: ${ignored.slice(0, 5).join(", ")}; this route takes ${Object.keys(shape).join(", ")}`,
      );
    }
    done();
  });

  // Few people look at headers, so a JSON object says it too.
  app.addHook("onSend", (_request, reply, payload, done) => {
    const warning = reply.getHeader("tollbook-warning");
    const isObjectText = warning !== undefined && typeof payload === "string" && payload.startsWith('{"');
    done(null, isObjectText ? `{"warning":${JSON.stringify(warning)},${payload.slice(1)}` : payload);
  });
}
