// A link to an endpoint or an agent may come from a page on other money or other days. The view moves to its payments.
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Navigate, useLocation } from "react-router";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import { type Parameters, request, searchOf } from "../api/client.ts";
import { ALL_TIME, moneyOf, useView, type View } from "../view.ts";
import { Loading } from "./states.tsx";

/** The newest payment in the view, or else in the range, or else of any time. */
async function nearestPayment(filters: Parameters[], { get, period }: View): Promise<Payment | null> {
  for (const scope of [{ ...period, testnet: get("money") === "test" }, period, ALL_TIME]) {
    const pages = await Promise.all(
      filters.map((filter) => request<Page<Payment>>("v1/payments", { parameters: { ...filter, ...scope, limit: 1 } })),
    );
    const [payment] = pages.flatMap(({ items }) => items);
    if (payment) return payment;
  }
  return null;
}

function MoveToPayments({ filters }: { filters: Parameters[] }): ReactNode {
  const view = useView();
  const { search } = useLocation();
  const { data: payment, isPending } = useQuery({
    queryKey: ["nearest payment", search, filters],
    queryFn: () => nearestPayment(filters, view),
    refetchInterval: false,
    gcTime: 0,
  });
  if (isPending) return <Loading />;
  // After a failure the view stays as it is, and the page says what is wrong.
  const fitted = payment
    ? { money: moneyOf(payment.testnet), ...view.covering(payment.startedAt) }
    : { money: view.money };
  const parameters = { ...Object.fromEntries(new URLSearchParams(search)), ...fitted, fit: null };
  return <Navigate replace to={{ search: searchOf(parameters) }} />;
}

interface FittedViewProps {
  /** The parameter of the address that names the page's subject. */
  name: string;
  /** The filters of the API under which the subject may have payments. */
  filters: string[];
  children: ReactNode;
}

/** An address that names its money and does not ask to `fit` is someone's choice, and is shown as it is. */
export function FittedView({ name, filters, children }: FittedViewProps): ReactNode {
  const { get } = useView();
  if (!get(name) || (get("money") && !get("fit"))) return children;
  return <MoveToPayments filters={filters.map((filter) => ({ [filter]: get(name) }))} />;
}
