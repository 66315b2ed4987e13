// The kinds of record that are kept as JSON.
import type { SharedHistory } from "../../schemas/history.ts";
import { recordKind } from "./records.ts";

/** By the name that the user gave each. */
export const SHARED_HISTORIES = recordKind<SharedHistory>("shared_history");
