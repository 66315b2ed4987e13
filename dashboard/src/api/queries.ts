// Answers of the API that keep themselves fresh while the tab is in view.
import { QueryClient, type UseQueryResult, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import type { Caller } from "../../../schemas/access/key.ts";
import type { Page } from "../../../schemas/api/api-common.ts";
import { ApiError, type Parameters, request } from "./client.ts";
import { onKeyChange } from "./session.ts";

export const REFRESH_MS = 5000;
/** For an answer that is dear to compute or to send. */
export const SLOW_REFRESH_MS = 60_000;

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      refetchInterval: REFRESH_MS,
      staleTime: 1000,
      // The collector may be on this machine, which can be reached offline.
      networkMode: "always",
      retry: (tries, error) => tries < 1 && !(error instanceof ApiError && error.status >= 400 && error.status < 500),
    },
    mutations: { networkMode: "always" },
  },
});
// Another key may be of another project.
onKeyChange(() => queries.clear());

export type Answer<Data> = Pick<UseQueryResult<Data>, "data" | "error">;

export function useApi<Data>(path: string, parameters: Parameters = {}): Answer<Data> {
  return useQuery({
    queryKey: [path, parameters],
    queryFn: ({ signal }) => request<Data>(path, { parameters, signal }),
  });
}

/** `null` where the API answers 404. */
export function useOptional<Data>(path: string): Answer<Data | null> {
  return useQuery({
    queryKey: [path],
    queryFn: ({ signal }) =>
      request<Data>(path, { signal }).catch((error: unknown) => {
        if (error instanceof ApiError && error.status === 404) return null;
        throw error;
      }),
  });
}

export interface List<Item> extends Answer<Item[]> {
  /** Reads a further page, where there is one. */
  more?: () => void;
}

/** Every page that has been read is refreshed. Other parameters start with no rows, and never borrow the last ones. */
export function useList<Item>(path: string, parameters: Parameters, { refreshes = true } = {}): List<Item> {
  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: [path, parameters, "pages"],
    queryFn: ({ pageParam: cursor, signal }) =>
      request<Page<Item>>(path, { parameters: { limit: 50, ...parameters, cursor }, signal }),
    initialPageParam: "",
    getNextPageParam: ({ next }) => next,
    refetchInterval: refreshes && REFRESH_MS,
  });
  const more = hasNextPage ? () => void fetchNextPage() : undefined;
  return { data: data?.pages.flatMap(({ items }) => items), error, more };
}

export const useCaller = (): Answer<Caller> => useApi("v1/me");
