import { closeGracefully, listeningUrl } from "../../async/index.ts";
import type { App } from "../../collector/index.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import type { CloseOnExit } from "./cleanup.ts";

/** A connection that finds the backlog full is tried again after a second, which is too late for advice. */
const CONNECTION_BACKLOG = 4096;

/** Returns the URL. `setting` is the one that names the port. */
export async function listen(app: App, own: CloseOnExit, host: string, port: number, setting: string): Promise<string> {
  const cut = (): void => app.server.closeAllConnections();
  own({ close: () => closeGracefully(app.server, () => app.close(), cut) });
  try {
    await app.listen({ host, port, backlog: CONNECTION_BACKLOG });
  } catch (error) {
    throw new OperatorError(
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? `port ${port} on ${host} is already in use; set ${setting} to another`
        : `cannot listen on ${host}, port ${port}; check TOLLBOOK_HOST and ${setting} (${messageOf(error)})`,
    );
  }
  return listeningUrl(app.server, host);
}
