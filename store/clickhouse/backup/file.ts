// A backup is gzipped lines of JSON: a header, then each table's heading and rows, then the SHA-256 of all of that.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { OperatorError } from "../../../schemas/basics/errors.ts";
import { MIGRATIONS } from "../migrations/index.ts";

/** The version of this layout. The header's `storeFormat` is the version of the tables inside it. */
const FILE_FORMAT = 1;
const HEADER_START = '{"tollbookBackup":';
const CHARACTERS_PER_PAGE = 2 ** 23;

const headerSchema = z.object({ tollbookBackup: z.int(), storeFormat: z.int() });
const headingSchema = z.object({ table: z.string(), columns: z.array(z.string()) });

/** Some rows of one table, each a JSON array in the order of `columns`. */
export interface BackupPage {
  table: string;
  columns: string[];
  rows: string[];
}

const trailerOf = (sha256: string): string => JSON.stringify({ sha256 });

/** The text of a backup, which the caller gzips. */
export async function* encodeBackup(pages: AsyncIterable<BackupPage>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  function hashed(lines: string[]): string {
    const text = `${lines.join("\n")}\n`;
    hash.update(text);
    return text;
  }
  const createdAt = new Date().toISOString();
  yield hashed([JSON.stringify({ tollbookBackup: FILE_FORMAT, storeFormat: MIGRATIONS.length, createdAt })]);
  for await (const { table, columns, rows } of pages) yield hashed([JSON.stringify({ table, columns }), ...rows]);
  yield `${trailerOf(hash.digest("hex"))}\n`;
}

const notABackup = (path: string): OperatorError =>
  new OperatorError(`${path} is not a file that \`tollbook backup\` wrote; an export is read by \`tollbook import\``);
const damaged = (path: string): OperatorError => new OperatorError(`the backup ${path} is cut short or altered`);

async function* linesOf(path: string): AsyncGenerator<string> {
  // A failure of either stream ends the loop below with that error.
  const text = pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding("utf8");
  let unfinished = "";
  let isFirst = true;
  try {
    for await (const chunk of text) {
      if (isFirst && !HEADER_START.startsWith(chunk.slice(0, HEADER_START.length))) throw notABackup(path);
      isFirst = false;
      const lines: string[] = chunk.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      yield* lines;
    }
  } catch (error) {
    const { code, message } = Object(error);
    if (message === "incorrect header check") throw notABackup(path);
    throw /^Z_/.test(code) ? damaged(path) : error;
  }
  if (unfinished !== "") throw damaged(path);
}

/** It throws at the end if the checksum is wrong, so read a file through once before acting on any page. */
export async function* readBackup(path: string): AsyncGenerator<BackupPage> {
  function parse<Shape>(schema: z.ZodType<Shape>, line: string): Shape {
    try {
      return schema.parse(JSON.parse(line));
    } catch {
      throw damaged(path);
    }
  }
  const hash = createHash("sha256");
  let state: "header" | "tables" | "ended" = "header";
  let page: BackupPage | undefined;
  let characters = 0;
  for await (const line of linesOf(path)) {
    if (state === "ended") throw damaged(path);
    if (state === "header") {
      const { tollbookBackup, storeFormat } = parse(headerSchema, line);
      if (tollbookBackup > FILE_FORMAT || storeFormat > MIGRATIONS.length) {
        throw new OperatorError(
          `the backup ${path} is from a newer Tollbook; restore it with that version or a later one`,
        );
      }
      state = "tables";
    } else if (line.startsWith('{"sha256":')) {
      if (line !== trailerOf(hash.copy().digest("hex"))) throw damaged(path);
      state = "ended";
    } else if (line.startsWith("{")) {
      if (page) yield page;
      page = { ...parse(headingSchema, line), rows: [] };
      characters = 0;
    } else {
      if (!page) throw damaged(path);
      if (characters > CHARACTERS_PER_PAGE) {
        yield page;
        page = { ...page, rows: [] };
        characters = 0;
      }
      page.rows.push(line);
      characters += line.length;
    }
    hash.update(`${line}\n`);
  }
  if (state !== "ended") throw damaged(path);
  if (page) yield page;
}

/** The columns that a backup has of each table. */
export type BackupContents = Map<string, Set<string>>;

/** Reads the whole file, and throws unless it is a backup, whole and unaltered. */
export async function verifyBackup(path: string): Promise<BackupContents> {
  const contents: BackupContents = new Map();
  for await (const { table, columns } of readBackup(path)) {
    contents.set(table, new Set([...(contents.get(table) ?? []), ...columns]));
  }
  return contents;
}
