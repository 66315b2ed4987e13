import type { AddressInfo } from "node:net";
import type { App } from "../../collector/parts.ts";
import { messageOf, Refusal } from "../../schemas/failure.ts";
import type { Own } from "./services.ts";

/** How long requests under way get to finish after a signal. */
const GRACE_MS = 5000;

async function stopListening(app: App): Promise<void> {
  const idle = setInterval(() => app.server.closeIdleConnections(), 50);
  const late = setTimeout(() => app.server.closeAllConnections(), GRACE_MS);
  await app.close();
  clearInterval(idle);
  clearTimeout(late);
}

/** Returns the URL. `setting` is the one that names the port. */
export async function listen(app: App, own: Own, host: string, port: number, setting: string): Promise<string> {
  own({ close: () => stopListening(app) });
  try {
    await app.listen({ host, port });
  } catch (error) {
    throw new Refusal(
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? `port ${port} on ${host} is already in use; set ${setting} to another`
        : `cannot listen on ${host}, port ${port}; check TOLLBOOK_HOST and ${setting} (${messageOf(error)})`,
    );
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}
