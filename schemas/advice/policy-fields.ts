/** The fields of a payment that a policy can name. */
export const MATCHED_FIELDS = ["host", "endpoint", "payTo", "network", "agentId"] as const;
