import type { Log } from "../schemas/basics/errors.ts";

/** Text from elsewhere, made safe to print: it cannot move the cursor, start a line or reorder one. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, " ");

export const log: Log = (line) => console.error(`tollbook: ${printable(line)}`);
