import { z } from "zod";

export const outageSchema = z.object({
  startedAt: z.string().meta({ description: "The first request that got a 5xx or no answer before any challenge" }),
  lastReportedAt: z.string(),
  endedAt: z.string().nullable().meta({ description: "The next challenge, or `null` while none has come" }),
  reports: z.int(),
  status: z.int().nullable().meta({ description: "Of the last report. It is `null` where no answer came" }),
  message: z.string().nullable().meta({ description: "Of the last report" }),
});
export type ListedOutage = z.infer<typeof outageSchema>;
