// Changes that an admin makes.
import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import { send } from "./client.ts";
import { queries, useCaller } from "./queries.ts";

export interface Action {
  method: "POST" | "PUT" | "DELETE";
  path: string;
  body?: unknown;
}

/** Every list is read again once it is done. */
export function useAction<Answer = unknown>(): UseMutationResult<Answer, Error, Action> {
  return useMutation({
    async mutationFn({ path, method, body }: Action) {
      const response = await send(path, { method, body });
      return response.status === 204 ? undefined : response.json();
    },
    onSuccess: () => queries.invalidateQueries(),
  });
}

export const useIsAdmin = (): boolean => useCaller().data?.role === "admin";
