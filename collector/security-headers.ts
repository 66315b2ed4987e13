/** The headers of a page that loads only its own files and cannot be framed. `more` adds to its content policy. */
export function securityHeaders(...more: string[]): Record<string, string> {
  const policy = [
    "default-src 'none'",
    ...["script", "style", "connect"].map((kind) => `${kind}-src 'self'`),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    ...more,
  ];
  return {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cache-control": "no-cache",
  };
}
