import { pathToFileURL } from "node:url";
import { beforeAll, describe } from "vitest";
import { emptyFolder, install, ROOT, run } from "./project.ts";
import { testServing } from "./serving.ts";

const [repository, project] = [await emptyFolder(), await emptyFolder()];

beforeAll(async () => {
  // A repository of its own takes the files as they are now, committed or not, and leaves the checkout's alone.
  await run(repository, "git", "init", "--bare");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgSign=false"];
  const git = (...args) => run(ROOT, "git", ...author, `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  await git("add", "--all");
  await git("commit", "--no-verify", "--message", "The working tree");
  await install(project, `git+${pathToFileURL(repository)}`);
});

describe("tollbook, installed from a git URL", () => testServing(project));
