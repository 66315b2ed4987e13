// UTC months, written as `2026-11`. As text they sort in the order of time.

export const monthOf = (time: number): string => new Date(time).toISOString().slice(0, 7);

export const startOfMonth = (month: string): number => Date.parse(`${month}-01T00:00:00Z`);

export function addMonths(month: string, count: number): string {
  const date = new Date(startOfMonth(month));
  return monthOf(date.setUTCMonth(date.getUTCMonth() + count));
}

/** The first moment that is no longer in the month. */
export const endOfMonth = (month: string): number => startOfMonth(addMonths(month, 1));
