// What each role of key may do in the dashboard. The server decides; this only keeps us from offering what it refuses.
import type { Caller } from "../../../schemas/key.ts";
import { useCaller } from "./queries.ts";

export const isAdmin = (caller: Caller | undefined): boolean => caller?.role === "admin";

export const useIsAdmin = (): boolean => isAdmin(useCaller().data);
