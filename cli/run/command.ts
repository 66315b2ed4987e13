// Runs the user's command as if this process were not between it and its caller.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { messageOf } from "../../schemas/basics/errors.ts";
import { log } from "../terminal.ts";

const SIGNALS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"] as const;
/** A terminal sends these to the command itself, and many programs take a second Ctrl-C to mean "skip the clean-up". */
const FROM_KEYBOARD: readonly string[] = ["SIGINT", "SIGQUIT"];
/** A shell's exit codes. */
const EXIT = { notExecutable: 126, notFound: 127, signalled: 128 };

export interface Ending {
  exitCode: number;
  hasStarted: boolean;
}

/** Whether a key press reaches this process and the command alike. Node does not say who sent a signal. */
function isInForeground(): boolean {
  if (![0, 1, 2].some(isatty)) return false;
  try {
    const stat = readFileSync("/proc/self/stat", "latin1");
    const [_state, _parent, group, _session, _terminal, foregroundGroup] = stat
      .slice(stat.lastIndexOf(")") + 2)
      .split(" ");
    return group === foregroundGroup;
  } catch {
    // Only Linux has that file.
    return true;
  }
}

/** The signals that the command was passed are ignored once it has ended, so that events are sent. */
export async function runCommand([program = "", ...args]: string[], env: NodeJS.ProcessEnv): Promise<Ending> {
  try {
    const child = spawn(program, args, { env, stdio: "inherit" });
    for (const signal of SIGNALS) {
      process.on(signal, () => (FROM_KEYBOARD.includes(signal) && isInForeground()) || child.kill(signal));
    }
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
    return { exitCode: code ?? EXIT.signalled + constants.signals[signal], hasStarted: true };
  } catch (error) {
    const isMissing = Object(error).code === "ENOENT";
    log(`cannot run ${JSON.stringify(program)}: ${isMissing ? "there is no such command" : messageOf(error)}`);
    return { exitCode: isMissing ? EXIT.notFound : EXIT.notExecutable, hasStarted: false };
  }
}
