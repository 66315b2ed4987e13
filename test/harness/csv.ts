/** Reads RFC 4180 strictly. */
export function parseCsv(text: string): Record<string, string>[] {
  const rows: string[][] = [[]];
  let read = 0;
  for (const [all, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end !== ",") rows.push([]);
    read += all.length;
  }
  if (read < text.length) throw new Error("not CSV");
  const [header, ...body] = rows.slice(0, -1);
  return body.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}
