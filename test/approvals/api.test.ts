import { afterAll, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { CENT, newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { endpoint, openProject } from "../tags/project.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const dollars = (count, changes = {}) => ({ ...CENT, amount: `${count * 1_000_000}`, ...changes });
const verdictOf = ({ decision, deniedBy }) => (decision === "deny" ? deniedBy.code : "pay");

async function openDearProject(limits = {}) {
  const api = await openProject(server);
  await api.setBudget("*", { approveAboveUsd: "1", ...limits });
  const ask = (changes, options) => api.ask(undefined, { offers: [dollars(2)], ...changes }, options);
  const decide = (id, body = { approve: true }) => api.request("POST", `/v1/approvals/${id}/decision`, { body });
  async function approved(changes) {
    const { id } = (await ask(changes)).approval;
    expect((await decide(id)).status).toBe(200);
    return id;
  }
  const statusOf = async (id) => (await api.get(`/v1/approvals/${id}`)).status;
  const report = (ending, metadata) =>
    api.book([pastPayment({ endpoint, at: Date.now(), ending, agentId: "agent", metadata })]);
  return { ...api, ask, decide, approved, statusOf, report };
}

test("an approval is good for nothing but its own payment", async () => {
  const api = await openDearProject();
  const asked = { method: "POST", operation: "large", requestHash: "one", tags: { customer: "acme" } };
  await api.approved(asked);
  const others = [
    { agentId: "other" },
    { endpoint: `${endpoint}/other` },
    { method: "GET" },
    { operation: "small" },
    { requestHash: "two" },
    { requestHash: undefined },
    { tags: { customer: "globex" } },
    { offers: [dollars(2, { amount: "2000001" })] },
    { offers: [dollars(2, { scheme: "upto" })] },
    { offers: [dollars(2, { payTo: `0x${"2".repeat(40)}` })] },
    { holdId: undefined },
  ];
  for (const other of others) {
    expect(verdictOf(await api.ask({ ...asked, ...other })), JSON.stringify(other)).toBe("approval_required");
  }
  const { offers } = await api.ask({ ...asked, offers: [dollars(3), dollars(1.5)] });
  expect(offers.map(verdictOf)).toEqual(["approval_required", "pay"]);
});

test("nobody is asked while another offer is allowed, or about what is denied anyway", async () => {
  const api = await openDearProject({ perCallUsd: "5" });
  expect((await api.ask({ offers: [dollars(2), CENT] })).offers.map(verdictOf)).toEqual(["approval_required", "pay"]);
  expect(verdictOf(await api.ask({ offers: [dollars(6)] }))).toBe("over_call_limit");
  expect(verdictOf(await api.ask({ offers: [dollars(2, { asset: "0xunknown" })] }))).toBe("unpriced");
  expect((await api.ask({ holdId: undefined })).approval).toBeUndefined();
  expect((await api.get("/v1/approvals")).items).toEqual([]);
  await api.ask({ offers: [dollars(6), dollars(4), dollars(3)] });
  expect((await api.get("/v1/approvals")).items).toMatchObject([{ usd: "3", status: "pending" }]);
});

test("an approval lifts no limit, and is not used up by the denial", async () => {
  const api = await openDearProject();
  const id = await api.approved();
  expect(await api.setBudget("*", { perDayUsd: "1" })).toMatchObject({ approveAboveUsd: "1" });
  expect(verdictOf(await api.ask())).toBe("over_budget");
  expect(await api.statusOf(id)).toBe("approved");
});

test("the hold that used an approval may ask again until its payment is reported", async () => {
  const api = await openDearProject();
  const [id, holdId] = [await api.approved(), newId()];
  expect([await api.ask({ holdId }), await api.ask({ holdId })].map(verdictOf)).toEqual(["pay", "pay"]);
  await api.report("delivered", { holdId });
  const again = await api.ask({ holdId });
  expect(verdictOf(again)).toBe("approval_required");
  expect(again.approval.id).not.toBe(id);
});

test("a payment that is declined with no proof sent gives its approval back", async () => {
  const api = await openDearProject();
  const [id, holdId] = [await api.approved(), newId()];
  await api.ask({ holdId });
  await api.report("declined", { holdId });
  await eventually(async () => expect(await api.statusOf(id)).toBe("approved"));
  expect([await api.ask(), await api.ask()].map(verdictOf)).toEqual(["pay", "approval_required"]);
});

test("a decline from before the approval was used gives nothing back", async () => {
  const api = await openDearProject();
  const [id, holdId] = [await api.approved(), newId()];
  await api.report("declined", { holdId });
  expect([await api.ask({ holdId }), await api.ask()].map(verdictOf)).toEqual(["pay", "approval_required"]);
  expect(await api.statusOf(id)).toBe("used");
});

test("of decisions at once one stands, and it wakes whoever waits", async () => {
  const api = await openDearProject();
  const { id } = (await api.ask()).approval;
  expect((await api.get(`/v1/approvals/${id}`, { waitMs: 20 })).status).toBe("pending");
  const waiting = api.get(`/v1/approvals/${id}`, { waitMs: 30_000 });
  const answers = await Promise.all([true, false, true].map((approve) => api.decide(id, { approve })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  expect((await waiting).status).toBe(answers.find(({ status }) => status === 200).body.status);
  expect((await api.decide("unknown")).status).toBe(404);
});

test("an agent has at most 100 pending, which are listed in pages, and a bound key reads only its own", async () => {
  const api = await openDearProject();
  const answers = await Promise.all(Array.from({ length: 103 }, (_, index) => api.ask({ requestHash: `${index}` })));
  expect(answers.filter(({ approval }) => approval)).toHaveLength(100);
  expect(new Set(answers.map(verdictOf))).toEqual(new Set(["approval_required"]));
  const own = (await api.ask({ agentId: "bound" })).approval;
  for (const filter of [{}, { status: "pending" }]) {
    const first = await api.get("/v1/approvals", { ...filter, limit: 60 });
    const second = await api.get("/v1/approvals", { ...filter, limit: 60, cursor: first.next });
    expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(101);
  }
  const key = await api.keyOf({ role: "agent", agentId: "bound" });
  expect((await api.request("GET", "/v1/approvals", { key })).body.items).toMatchObject([{ id: own.id }]);
  expect((await api.request("GET", `/v1/approvals/${answers[0].approval.id}`, { key })).status).toBe(404);
});

test("a request's hash is keyed for each project, and stays the same after a crash", async () => {
  const [one, two] = [await openDearProject(), await openDearProject()];
  const [first, other] = [await one.ask({ requestHash: "plain" }), await two.ask({ requestHash: "plain" })];
  expect(new Set(["plain", first.requestHash, other.requestHash]).size).toBe(3);
  await server.kill("SIGKILL");
  await server.restart();
  expect(await one.ask({ requestHash: "plain" })).toMatchObject({
    requestHash: first.requestHash,
    approval: first.approval,
  });
});
