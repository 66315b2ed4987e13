/** Whether a scheme takes all that was signed and never less. Sellers vary its case and add to its name. */
export const isExact = (scheme: string | null | undefined): boolean =>
  scheme === "exact" || /^exact(?![a-z])/i.test(scheme ?? "");
