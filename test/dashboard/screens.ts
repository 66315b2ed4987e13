// Every screen of the dashboard, as the demo's history fills it. A new screen gets a line here.
import type { Api } from "../harness/api.ts";
import { newId, pastPayment, unreachableReport } from "../harness/past-payments.ts";

const UNREACHABLE = "https://down.example.com/forecast";

export interface Screen {
  name: string;
  /** The address after the `#`. */
  path: string | ((server: Api) => Promise<string>);
  /** The name of a button to press first, for a screen that is a form or a dialog. */
  press?: string;
  isSignedOut?: boolean;
}

async function wastedPayment(server: Api) {
  const { items } = await server.get("/v1/payments", { outcome: "paid_not_delivered", testnet: false, limit: 1 });
  return items[0];
}

async function commonestCustomer(server: Api) {
  const { items } = await server.get("/v1/tags");
  return encodeURIComponent(items.find(({ key }: { key: string }) => key === "customer").values[0].value);
}

/** The same question gets the same approval, so every screen that needs one shares it. */
async function pendingApproval(server: Api): Promise<string> {
  const { endpoint, protocol, scheme, network, asset, payTo } = await wastedPayment(server);
  await server.request("PUT", "/v1/budgets/buyer", { body: { perDayUsd: "20", approveAboveUsd: "1" } });
  await server.request("POST", "/v1/policies", { body: { effect: "allow", agentId: "buyer", endpoint } });
  const offers = [{ protocol, scheme, network, asset, payTo, amount: "2500000" }];
  const question = { agentId: "buyer", endpoint, offers, holdId: "screens", tags: { customer: "acme" } };
  return (await server.request("POST", "/v1/advice", { body: question })).body.approval.id;
}

const approvalPath = async (server: Api) => `/approvals/${await pendingApproval(server)}`;

/** Books a purchase whose first seller was unreachable, and returns the payment that delivered, which is a repeat. */
async function failedOver(server: Api): Promise<string> {
  const metadata = { purchaseId: newId(), adviceCodes: ["repeated_purchase"] };
  const { id, at, events } = pastPayment({ endpoint: "https://spare.example.com/forecast", metadata });
  await server.book([unreachableReport(UNREACHABLE, at - 40, metadata), ...events]);
  return id;
}

async function unreachablePath(server: Api): Promise<string> {
  await failedOver(server);
  return `/endpoint?url=${encodeURIComponent(UNREACHABLE)}`;
}

export const SCREENS: Screen[] = [
  { name: "overview", path: "/" },
  { name: "endpoints", path: "/endpoints" },
  {
    name: "endpoint",
    path: async (server) => `/endpoint?url=${encodeURIComponent((await wastedPayment(server)).endpoint)}`,
  },
  { name: "payments", path: "/payments" },
  { name: "payment", path: async (server) => `/payment?id=${encodeURIComponent((await wastedPayment(server)).id)}` },
  { name: "payment of a purchase", path: async (server) => `/payment?id=${await failedOver(server)}` },
  { name: "unreachable endpoint", path: unreachablePath },
  { name: "overview with repeats", path: (server) => failedOver(server).then(() => "/") },
  { name: "agents", path: "/agents" },
  { name: "agent", path: "/agent?id=designer" },
  { name: "tags", path: "/tags" },
  { name: "tag", path: async (server) => `/tag?key=customer&value=${await commonestCustomer(server)}` },
  { name: "payments of a tag", path: async (server) => `/payments?tag.customer=${await commonestCustomer(server)}` },
  { name: "tag's budget editor", path: "/budgets?key=customer&value=*" },
  { name: "budgets", path: "/budgets" },
  { name: "budget editor", path: "/budgets?agent=designer" },
  { name: "confirmation", path: "/budgets?money=live", press: "Remove" },
  { name: "approval", path: approvalPath },
  { name: "approval's confirmation", path: approvalPath, press: "Approve" },
  { name: "approvals", path: "/approvals" },
  { name: "holds", path: "/holds" },
  { name: "selling", path: "/selling" },
  { name: "statement preview", path: "/statements" },
  {
    name: "closed statement",
    path: async (server) => `/statements?by=tag.customer&month=${(await server.get("/v1/statements")).items[0].month}`,
  },
  { name: "wallets", path: "/wallets" },
  { name: "alerts", path: "/alerts" },
  { name: "policies", path: "/policies" },
  { name: "keys", path: "/keys" },
  { name: "audit log", path: "/audit" },
  { name: "search", path: "/search?q=search" },
  { name: "sign-in", path: "/", isSignedOut: true },
];
