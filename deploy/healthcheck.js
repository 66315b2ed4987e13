// The image's health check, since it has neither curl nor wget. A container listens on one of the two ports, by its role.
const { TOLLBOOK_HOST = "", TOLLBOOK_PORT, TOLLBOOK_WORKER_PORT } = process.env;
const host = ["", "0.0.0.0", "::"].includes(TOLLBOOK_HOST) ? "127.0.0.1" : TOLLBOOK_HOST;

async function ask(port) {
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${port}/readyz`;
  const answer = await fetch(url, { signal: AbortSignal.timeout(4000) });
  if (!answer.ok) throw new Error(await answer.text());
}

try {
  await Promise.any([TOLLBOOK_PORT || "8787", TOLLBOOK_WORKER_PORT].filter(Boolean).map(ask));
  process.exit(0);
} catch ({ errors }) {
  for (const error of errors) console.log((error.cause ?? error).message);
  process.exit(1);
}
