// Runs the built `tollbook` command as a child process, as a user would.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const TOLLBOOK_BIN = fileURLToPath(new URL("../../dist/tollbook.js", import.meta.url));

/** Environment variables for a child. `undefined` leaves one unset. */
export type Settings = Record<string, string | undefined>;

export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

export interface Child {
  pid: number | undefined;
  stdout(): string;
  stderr(): string;
  /** Both streams, in the order of arrival. */
  output(): string;
  /** Resolves once the process has ended and all its output is in. */
  exited: Promise<Exit>;
  /** Resolves when stdout matches, and rejects with the output if the process ends or the time passes first. */
  waitForOutput(pattern: RegExp, timeoutMs?: number): Promise<RegExpMatchArray>;
  kill(signal?: NodeJS.Signals): Promise<Exit>;
}

const running = new Set<() => void>();
process.on("exit", () => {
  for (const kill of running) kill();
});

/** The user's own settings would point a child at their real store, chain or trace collector. */
function inheritedSettings(): Settings {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TOLLBOOK|OTEL)_/.test(name)));
}

export function spawnProgram(program: string, args: string[], settings: Settings = {}, cwd?: string): Child {
  const env = { ...inheritedSettings(), ...settings };
  const child = spawn(program, args, { env, cwd, stdio: ["ignore", "pipe", "pipe"] });
  const text = { stdout: "", stderr: "", both: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (chunk: string) => {
      text[stream] += chunk;
      text.both += chunk;
    });
  }
  child.on("error", (error) => {
    text.both += `${error.message}\n`;
  });

  const killNow = (): void => void child.kill("SIGKILL");
  running.add(killNow);
  const exited = new Promise<Exit>((resolve) => {
    child.on("close", (code, signal) => {
      running.delete(killNow);
      resolve({ code, signal });
    });
  });

  function waitForOutput(pattern: RegExp, timeoutMs = 30_000): Promise<RegExpMatchArray> {
    return new Promise<RegExpMatchArray>((resolve, reject) => {
      const timer = setTimeout(() => fail(`took over ${timeoutMs} ms to print`), timeoutMs);
      function stopWaiting(): void {
        clearTimeout(timer);
        child.stdout.off("data", look);
      }
      function fail(how: string): void {
        stopWaiting();
        reject(new Error(`${program} ${args.join(" ")} ${how} ${pattern}:\n${text.both}`));
      }
      function look(): void {
        const match = text.stdout.match(pattern);
        if (!match) return;
        stopWaiting();
        resolve(match);
      }
      child.stdout.on("data", look);
      look();
      void exited.then(() => fail("ended before it printed"));
    });
  }

  return {
    pid: child.pid,
    stdout: () => text.stdout,
    stderr: () => text.stderr,
    output: () => text.both,
    exited,
    waitForOutput,
    kill(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export const spawnNode = (args: string[], settings?: Settings, cwd?: string): Child =>
  spawnProgram(process.execPath, args, settings, cwd);

/** `command` is `serve`, `collector`, `worker`, or any list of arguments. */
export function spawnTollbook(command: string | string[], settings: Settings = {}, cwd?: string): Child {
  return spawnNode([TOLLBOOK_BIN, ...[command].flat()], settings, cwd);
}

/** The address that a `serve` or a `collector` announces. A child that announces none is killed. */
export async function listeningUrl(child: Child): Promise<string> {
  try {
    const [, url = ""] = await child.waitForOutput(/Tollbook is listening on (http:\/\/\S+)\s/);
    return url;
  } catch (error) {
    await child.kill("SIGKILL");
    throw error;
  }
}
