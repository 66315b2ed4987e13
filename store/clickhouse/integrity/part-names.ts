// ClickHouse keeps a table in folders called parts. A part's name says which inserts (blocks) it holds.

export interface PartName {
  partition: string;
  firstBlock: number;
  lastBlock: number;
  /** How many merges deep it is. */
  level: number;
  /** Mutations with a higher number have not been applied to the part. */
  dataVersion: number;
}

/** Gives `undefined` for anything else in a table's folder, such as a temporary part. */
export function parsePartName(name: string): PartName | undefined {
  const [, partition, first, last, level, mutation] = /^(all|[\da-f-]+)_(\d+)_(\d+)_(\d+)(?:_(\d+))?$/.exec(name) ?? [];
  if (partition === undefined) return undefined;
  return {
    partition,
    firstBlock: Number(first),
    lastBlock: Number(last),
    level: Number(level),
    dataVersion: Number(mutation ?? first),
  };
}

/** The name that a part had before ClickHouse moved it into the `detached` folder as broken. */
export const nameBeforeBreaking = (name: string): string => name.replace(/^broken[a-z-]*_|_try\d+$/g, "");

/** Whether every block of a part is also in one of the others: the result of its merge, or the sources of it. */
export function isCoveredBy(name: string, others: string[]): boolean {
  const part = parsePartName(name);
  if (!part) return false;
  const candidates = others
    .flatMap((other) => parsePartName(other) ?? [])
    .filter(({ partition }) => partition === part.partition)
    .sort((a, b) => a.firstBlock - b.firstBlock);
  let nextBlock = part.firstBlock;
  for (const { firstBlock, lastBlock } of candidates) {
    if (firstBlock <= nextBlock && lastBlock >= nextBlock) nextBlock = lastBlock + 1;
  }
  return nextBlock > part.lastBlock;
}

/** The parts that no later merge or mutation has replaced. */
export function withoutSuperseded(names: string[]): string[] {
  const parts = names.flatMap((name) => {
    const part = parsePartName(name);
    return part ? { ...part, name } : [];
  });
  parts.sort(
    (a, b) =>
      a.firstBlock - b.firstBlock || b.lastBlock - a.lastBlock || b.level - a.level || b.dataVersion - a.dataVersion,
  );
  const lastBlockOf = new Map<string, number>();
  const current: string[] = [];
  for (const { name, partition, lastBlock } of parts) {
    if (lastBlock <= (lastBlockOf.get(partition) ?? -1)) continue;
    lastBlockOf.set(partition, lastBlock);
    current.push(name);
  }
  return current;
}
