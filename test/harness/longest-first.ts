import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = ["api/odd-values", "formats/formats", "statements/closing.property"];

/** In a fresh clone vitest starts the largest files first. These are small, and would run last with a core idle. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): boolean =>
      LONGEST.some((name) => moduleId.endsWith(`/${name}.test.ts`));
    const sorted = await super.sort(files);
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))];
  }
}
