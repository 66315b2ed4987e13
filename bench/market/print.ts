// The tables that the market's and the history's benchmarks print.
import { type Comparison, costOver, shareDelivered, usdPerDelivery } from "./choice/compare.ts";
import { percent } from "./measure.ts";

export function printRow(label: string, ...cells: string[]): void {
  console.log(`  ${label.padEnd(18)}${cells.map((cell) => cell.padStart(18)).join("")}`);
}

export function printComparison(comparison: Comparison): void {
  printRow("", "$ per delivery", "over the oracle", "delivered", "purchases");
  for (const [name, tally] of Object.entries(comparison)) {
    const cost = [usdPerDelivery(tally).toFixed(6), percent(costOver(tally, comparison.oracle))];
    printRow(name, ...cost, percent(shareDelivered(tally)), `${tally.purchases}`);
  }
}
