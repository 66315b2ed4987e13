import { expect, test } from "vitest";
import { budgetPaymentOf, fold } from "../../rules/index.ts";
import { observationOf } from "../../schemas/endpoints/endpoint-record.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { pastPayment } from "../../test/harness/past-payments.ts";
import { noticeFromText, noticeToText } from "./notice-text.ts";

const afterCrossing = (notice) => noticeFromText(noticeToText(notice));

test("advice and the ledger make the same of a payment after it has crossed to their thread", () => {
  const { events } = pastPayment({ endpoint: "https://seller.example/a", metadata: { tags: { customer: "acme" } } });
  const entry = fold("p", events, [], createAssets());
  const place = { project: "shop", id: "p", day: 22_000, endpoint: entry.endpoint, version: 3 };
  const [crossed, tombstone] = afterCrossing({
    type: "payments",
    revisions: [
      { ...place, entry },
      { ...place, entry: null },
    ],
  }).revisions;
  expect(crossed).toMatchObject(place);
  expect(observationOf(crossed.entry, 3, entry.sentAt)).toEqual(observationOf(entry, 3, entry.sentAt));
  expect(budgetPaymentOf(crossed.entry)).toEqual({ ...budgetPaymentOf(entry), charged: "yes" });
  expect(tombstone).toEqual({ ...place, entry: null });
});

test("any other notice crosses whole", () => {
  const notice = { type: "holds", projects: ["shop"] };
  expect(afterCrossing(notice)).toEqual(notice);
});
