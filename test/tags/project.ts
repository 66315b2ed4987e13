// A project of a test's own on a shared server.
import { createApi } from "../harness/api.ts";
import { CENT, eventsOf, newId, pastPayment } from "../harness/past-payments.ts";
import { OWNER_KEY } from "../harness/tollbook.ts";

export const endpoint = "https://api.example.com/weather";

export const tagged = (tags, plan = {}) =>
  pastPayment({ endpoint, at: Date.now(), ...plan, metadata: { tags, ...plan.metadata } });

export async function openProject(server) {
  const project = newId();
  const keyOf = async (body) =>
    (await server.request("POST", "/v1/keys", { key: OWNER_KEY, body: { project, ...body } })).body.key;
  const api = createApi(server.url, await keyOf({ role: "admin" }));
  return {
    ...api,
    project,
    keyOf,
    book: (payments, options) => api.book(eventsOf(payments), options),
    async setBudget(path, body) {
      const answer = await api.request("PUT", `/v1/budgets/${path}`, { body });
      if (answer.status !== 200) throw new Error(JSON.stringify(answer.body));
      return answer.body;
    },
    ask: (tags, changes = {}, options = {}) =>
      api.advise({ endpoint, offers: [CENT], agentId: "agent", holdId: newId(), tags, ...changes }, options),
  };
}
