import { expect, test } from "vitest";
import { applyChange, emptyState, fold } from "../../rules/index.ts";
import { observationOf } from "../../schemas/endpoints/endpoint-record.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { pastPayments, repeat } from "../../test/harness/past-payments.ts";
import { appendChange, packState, unpackChanges, unpackState } from "./packed-state.ts";

const now = Date.UTC(2031, 0, 30);
const assets = createAssets();
const plan = { endpoint: "https://seller.example/a", at: now - 5000, agentId: 'tab\there, "quoted", 日本語' };
const changesOf = (endings) =>
  pastPayments(endings, plan).map(({ id, events }) => ({
    id,
    version: 4,
    payment: observationOf(fold(id, events, [], assets), 4, now),
  }));

test("changes come back as they were, among repeated profiles and removals", () => {
  const [a, b, c, d, e] = changesOf(["delivered", "delivered", "in_doubt", "delivered", "delivered"]);
  const removal = (id) => ({ id, version: 5, payment: null });
  const changes = [removal("x"), a, b, c, d, removal("y"), removal("z"), e];
  const packed = [];
  for (const change of changes) appendChange(packed, change);
  expect(unpackChanges(packed)).toEqual(changes);
  expect(packed[2].length).toBeLessThan(packed[1].length - 100);
});

test("a state with more payments than it keeps comes back as it was", () => {
  const state = emptyState(now);
  for (const change of changesOf(["paid_not_delivered", ...repeat(400, "delivered"), "failed"]))
    applyChange(state, change, now);
  expect(state.earlier).not.toBeNull();
  expect(unpackState(packState(state))).toEqual(state);
});
