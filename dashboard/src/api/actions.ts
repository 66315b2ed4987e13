// Changes that an admin makes.
import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import { useRef } from "react";
import { send } from "./client.ts";
import { queries } from "./queries.ts";

export { useIsAdmin } from "./roles.ts";

export interface Action {
  method: "POST" | "PUT" | "DELETE";
  path: string;
  body?: unknown;
}

export type Change<Answer = unknown> = Pick<
  UseMutationResult<Answer, Error, Action>,
  "mutate" | "data" | "error" | "isPending" | "reset"
>;

interface Options<Answer> {
  /** Called even if the page has been left meanwhile, which the callbacks of `mutate` are not. */
  onAnswer?(answer: Answer): void;
}

/** Sends one change at a time, and drops any that is asked for meanwhile. Every list is read again once it is done. */
export function useAction<Answer = unknown>({ onAnswer }: Options<Answer> = {}): Change<Answer> {
  // `isPending` turns true only at the next render, and a second click can come sooner.
  const isUnderWay = useRef(false);
  const { mutate, data, error, isPending, reset } = useMutation<Answer, Error, Action>({
    async mutationFn({ path, method, body }) {
      const response = await send(path, { method, body });
      return response.status === 204 ? undefined : response.json();
    },
    onSuccess(answer) {
      onAnswer?.(answer);
      return queries.invalidateQueries();
    },
    onSettled() {
      isUnderWay.current = false;
    },
  });
  const mutateOnce: typeof mutate = (action, callbacks) => {
    if (isUnderWay.current) return;
    isUnderWay.current = true;
    mutate(action, callbacks);
  };
  return { mutate: mutateOnce, data, error, isPending, reset };
}
