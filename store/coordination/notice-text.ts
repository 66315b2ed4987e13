// A notice on its way to another thread. As text it crosses faster, and that thread chooses when to spend time on it.
import { packOutline, unpackOutline } from "../../schemas/payments/entry-outline.ts";
import type { ChangeNotice } from "./feed.ts";

type PackedRevision = [
  project: string,
  id: string,
  day: number,
  endpoint: string | null,
  version: number,
  outline: unknown[] | null,
];

export function noticeToText(notice: ChangeNotice): string {
  if (notice.type !== "payments") return JSON.stringify(notice);
  const packed = notice.revisions.map(
    ({ project, id, day, endpoint, version, entry }): PackedRevision => [
      project,
      id,
      day,
      endpoint,
      version,
      entry && packOutline(entry),
    ],
  );
  return JSON.stringify(packed);
}

export function noticeFromText(text: string): ChangeNotice {
  const sent: ChangeNotice | PackedRevision[] = JSON.parse(text);
  if (!Array.isArray(sent)) return sent;
  const revisions = sent.map(([project, id, day, endpoint, version, outline]) => ({
    project,
    id,
    day,
    endpoint,
    version,
    entry: outline && unpackOutline(outline),
  }));
  return { type: "payments", revisions };
}
