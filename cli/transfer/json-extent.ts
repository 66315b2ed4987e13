// Where a JSON value ends, going by its brackets alone.

export interface Extent {
  /** `list`: the value is an envelope, and its events begin at `end`. `open`: the text ran out first. */
  kind: "closed" | "list" | "broken" | "open";
  end: number;
  /** The first later line that begins like a neighbour of the value: the place to go on from if it is bad. */
  neighbour?: number;
}

const [QUOTE, BACKSLASH, NEWLINE, SPACE, COLON, COMMA] = [34, 92, 10, 32, 58, 44];
const [OBJECT, OBJECT_END, ARRAY, ARRAY_END] = [123, 125, 91, 93];

/** `text` begins with the value's bracket, which stands `indent` characters into its line. */
export function scanJsonExtent(text: string, indent: number): Extent {
  const open: number[] = [];
  let neighbour: number | undefined;
  let [lineStart, stringStart, before] = [-1, 0, COLON];
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === NEWLINE) lineStart = at + 1;
    if (char <= SPACE) continue;
    if (char === QUOTE) {
      stringStart = at;
      for (at++; at < text.length; at++) {
        const inner = text.charCodeAt(at);
        if (inner === QUOTE) break;
        if (inner === NEWLINE) return { kind: "broken", end: at, neighbour };
        if (inner === BACKSLASH && text.charCodeAt(at + 1) !== NEWLINE) at++;
      }
    } else if (char === OBJECT || char === ARRAY) {
      const isMember = open.length === 1 && before === COLON;
      if (char === ARRAY && isMember && text.startsWith('"events"', stringStart)) return { kind: "list", end: at + 1 };
      if (lineStart >= 0 && at - lineStart <= indent) neighbour ??= at;
      const mayStand = before === COLON || before === ARRAY || (before === COMMA && open.at(-1) === ARRAY);
      if (!mayStand && neighbour !== undefined) return { kind: "broken", end: at, neighbour };
      open.push(char);
    } else if (char === OBJECT_END || char === ARRAY_END) {
      open.pop();
      if (open.length === 0) return { kind: "closed", end: at + 1, neighbour };
    }
    before = char;
    lineStart = -1;
  }
  return { kind: "open", end: text.length, neighbour };
}
