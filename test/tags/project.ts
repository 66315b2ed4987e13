// A project of a test's own on a shared server.
import { createApi } from "../harness/api.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayment } from "../harness/past-payments.ts";

export const endpoint = "https://api.example.com/weather";

export const tagged = (tags, plan = {}) =>
  pastPayment({ endpoint, at: Date.now(), ...plan, metadata: { tags, ...plan.metadata } });

export async function openProject(server) {
  const project = newId();
  const keyOf = async (body) => (await server.request("POST", "/v1/keys", { body: { project, ...body } })).body.key;
  const api = createApi(server.url, await keyOf({ role: "admin" }));
  return {
    ...api,
    project,
    keyOf,
    /** Sends payments, and waits until they are in the books. */
    async book(payments, options) {
      await api.send(eventsOf(payments), options);
      await eventually(async () => {
        const ids = new Set((await api.payments({ from: 0 })).map(({ id }) => id));
        if (!payments.every(({ id }) => ids.has(id))) throw new Error("not all payments are in the books");
      });
    },
    async setBudget(path, body) {
      const answer = await api.request("PUT", `/v1/budgets/${path}`, { body });
      if (answer.status !== 200) throw new Error(JSON.stringify(answer.body));
      return answer.body;
    },
    ask: (tags, changes = {}, options = {}) =>
      api.advise({ endpoint, offers: [CENT], agentId: "agent", holdId: newId(), tags, ...changes }, options),
  };
}
