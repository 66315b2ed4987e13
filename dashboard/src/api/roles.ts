// What each role of key may do in the dashboard. The server decides; this only keeps us from offering what it refuses.
import type { Caller } from "../../../schemas/access/key.ts";
import { ApiError } from "./client.ts";
import { useCaller } from "./queries.ts";

export const CANNOT_READ = "That key may only send events, so it cannot open the dashboard.";

/** Whether this answer to `v1/me` means a key that is valid and may read nothing. */
export const cannotRead = (error: Error | null): boolean => error instanceof ApiError && error.status === 403;

export const isAdmin = (caller: Caller | undefined): boolean => caller?.role === "admin";

export const useIsAdmin = (): boolean => isAdmin(useCaller().data);
