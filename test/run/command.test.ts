import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { type Settings, spawnNode, spawnTollbook, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { eventually } from "../harness/eventually.ts";
import { type Market, openMarket } from "../harness/market.ts";
import { startPlainSeller } from "../harness/plain-seller.ts";
import { reservePort } from "../harness/ports.ts";
import { folder, HOSTS_ROOT, listenHttp, type Run, settingsFor, startRun } from "./running.ts";

let market: Market;
beforeAll(async () => {
  market = await openMarket();
});
afterAll(() => market.close());

const start = (args: string[], settings: Settings = {}) =>
  spawnTollbook(["run", ...args], { ...settingsFor(market.server), ...settings });

async function finish(args: string[], settings?: Settings) {
  const child = start(args, settings);
  return { code: (await child.exited).code, stdout: child.stdout(), stderr: child.stderr() };
}

const keyOf = async (body: object): Promise<string> =>
  (await market.server.request("POST", "/v1/keys", { body })).body.key;

describe("before the command starts", () => {
  test.each<[string, () => Promise<Settings> | Settings, string[], RegExp]>([
    ["no key", () => ({ TOLLBOOK_API_KEY: undefined }), [], /no key was given/],
    ["a wrong key", () => ({ TOLLBOOK_API_KEY: "tb_wrong" }), [], /HTTP 401/],
    ["a key that cannot buy", async () => ({ TOLLBOOK_API_KEY: await keyOf({ role: "ingest" }) }), [], /is ingest/],
    [
      "another agent's key",
      async () => ({ TOLLBOOK_API_KEY: await keyOf({ role: "agent", agentId: "a" }) }),
      ["--agent", "b"],
      /only as the agent "a"/,
    ],
    [
      "a role that this version does not know",
      async () => {
        const newer = await listen((_request, response) => void response.end('{"role":"auditor","agentId":null}'));
        onTestFinished(() => newer.close());
        return { TOLLBOOK_URL: newer.url };
      },
      [],
      /has the role auditor/,
    ],
    [
      "no server",
      async () => ({ TOLLBOOK_URL: `http://127.0.0.1:${await reservePort()}` }),
      [],
      /cannot reach Tollbook/,
    ],
    ["a URL as --bypass", () => ({}), ["--bypass", "https://a.test"], /--bypass takes hosts/],
    ["a proxy that is no URL", () => ({ HTTPS_PROXY: "ftp://a.test" }), [], /HTTPS_PROXY must be/],
    ["roots that are missing", () => ({ SSL_CERT_FILE: join(folder, "none") }), [], /SSL_CERT_FILE names a file/],
  ])("%s is said in one line", async (_, settings, flags, said) => {
    const { code, stdout, stderr } = await finish([...flags, "--", "echo", "started"], await settings());
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(said)]);
  });

  test("a command that is missing, or cannot be run, has a shell's exit code", async () => {
    const stderr = 'tollbook: cannot run "no-such-program": there is no such command\n';
    expect(await finish(["--", "no-such-program"])).toEqual({ code: 127, stdout: "", stderr });
    expect((await finish(["--", HOSTS_ROOT])).code).toBe(126);
    expect((await finish(["--agent", "a"])).code).toBe(2);
  });
});

describe("the command", () => {
  test("keeps its streams and its exit code, and is told that it sent nothing", () => {
    const env = { PATH: process.env.PATH, ...settingsFor(market.server) };
    const args = [TOLLBOOK_BIN, "run", "--", "sh", "-c", "cat; echo own >&2; exit 7"];
    expect(spawnSync(process.execPath, args, { env, input: "typed", encoding: "utf8" })).toMatchObject({
      status: 7,
      stdout: "typed",
      stderr: expect.stringMatching(/^own\ntollbook: the command sent nothing through the proxy.*\n$/),
    });
  });

  test.each([[["--"]], [[]]])("gets all that follows its name, after %j", async (dashes) => {
    const own = ["--url", "x", "--version", "--help", "--", "a b"];
    expect((await finish([...dashes, "printf", "%s,", ...own])).stdout).toBe(`${own},`);
  });

  test("gets signals, and a death by one has a shell's exit code", async () => {
    const signals = ["SIGINT", "SIGQUIT", "SIGHUP", "SIGUSR1", "SIGUSR2"] as const;
    const script = `for (const name of ${JSON.stringify(signals)}) process.on(name, () => console.log(name));
      console.log("ready"); setTimeout(() => {}, 60000)`;
    const child = start(["--", process.execPath, "--eval", script]);
    await child.waitForOutput(/ready/);
    for (const signal of signals) {
      void child.kill(signal);
      await child.waitForOutput(new RegExp(signal));
    }
    expect((await child.kill("SIGTERM")).code).toBe(143);
  });

  test("has the proxy and its own roots, but no key and no way round", async () => {
    const hashedRoots = join(folder, "hashed");
    mkdirSync(hashedRoots);
    writeFileSync(join(hashedRoots, "0123abcd.0"), readFileSync(HOSTS_ROOT));
    const withheld = { NO_PROXY: "*", no_proxy: "*", ALL_PROXY: "http://127.0.0.1:1", npm_config_noproxy: "*" };
    const own = { NODE_EXTRA_CA_CERTS: HOSTS_ROOT, REQUESTS_CA_BUNDLE: hashedRoots, PYTHONPATH: "/own", PROXY: "own" };
    const { env, end } = await startRun(market.server, [], { ...withheld, ...own });
    for (const name of ["TOLLBOOK_API_KEY", ...Object.keys(withheld)]) expect(env).not.toHaveProperty(name);
    expect(env).toMatchObject({
      http_proxy: env.HTTPS_PROXY,
      PYTHONPATH: expect.stringMatching(/:\/own$/),
      PROXY: "own",
    });
    for (const name of ["SSL_CERT_FILE", "CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE", "NODE_EXTRA_CA_CERTS"]) {
      expect(readFileSync(env[name], "utf8")).toContain(readFileSync(HOSTS_ROOT, "utf8"));
    }
    const written = dirname(env.SSL_CERT_FILE);
    for (const name of readdirSync(written))
      expect(readFileSync(join(written, name), "utf8")).not.toContain("PRIVATE KEY");
    await end();
    expect(existsSync(written)).toBe(false);
  });

  test("keeps the user's NODE_OPTIONS", async () => {
    const own = join(folder, "own preload.cjs");
    writeFileSync(own, "globalThis.own = 'loaded'");
    const { stdout } = await finish(["--", process.execPath, "--print", "own"], { NODE_OPTIONS: `--require "${own}"` });
    expect(stdout).toBe("loaded\n");
  });

  test("fails in its requests once `run` has been killed", async () => {
    let requests = 0;
    const url = `http://127.0.0.1:${await listenHttp("http", (_request, response) => response.end(`${++requests}`))}`;
    const script = `curl -s ${url}; echo; while [ ! -e "$0" ]; do sleep 0.1; done
      curl -s ${url} || echo failed; "$1" -e 'fetch("${url}").catch(() => console.log("failed"))'`;
    const killed = join(folder, "killed");
    const child = start(["--", "sh", "-c", script, killed, process.execPath]);
    await child.waitForOutput(/1\n/);
    const exited = child.kill("SIGKILL");
    writeFileSync(killed, "");
    await exited;
    expect([child.stdout(), requests]).toEqual(["1\nfailed\nfailed\n", 1]);
  });
});

describe("payments", () => {
  const sell = (price: string, status: number) => ({ price, upfront: true, serve: () => ({ status, body: "sunny" }) });

  /** A Node program in the run's environment, which pays for each URL in turn and prints the statuses. */
  const pay = (run: Run, ...urls: string[]) => {
    const script = `import { x402Client, wrapFetchWithPayment } from "@x402/fetch";
      import { ExactEvmScheme } from "@x402/evm/exact/client";
      import { privateKeyToAccount } from "viem/accounts";
      const scheme = new ExactEvmScheme(privateKeyToAccount("${createWallet(market.token).privateKey}"));
      const paying = wrapFetchWithPayment(fetch, new x402Client().register("eip155:*", scheme));
      const init = { headers: { "Tollbook-Tags": "customer=other,task=a%2Cb" } };
      for (const url of ${JSON.stringify(urls)}) console.log((await paying(url, init)).status);`;
    return spawnNode(["--input-type=module", "--eval", script], run.env);
  };

  test("are all in the books when `run` ends, and its last line sums them", async () => {
    const { server } = market;
    const routes = { "/good": sell("$0.01", 200), "/bad": sell("$0.02", 500), "/dear": sell("$0.50", 200) };
    const { url } = await market.seller({ tollbook: undefined, routes });
    await server.request("PUT", "/v1/budgets/summed", { body: { perDayUsd: "0.10" } });
    const run = await startRun(server, ["--agent", "summed", "--tag", "customer=acme"]);
    const client = pay(run, ...["good", "bad", "dear", "good"].map((path) => `${url}/${path}`));
    await client.exited;
    expect(client.output()).toBe("200\n500\n403\n200\n");
    expect((await run.end()).at(-1)).toBe(
      "tollbook: paid test $0.04 in 3 payments, wasted test $0.02 in 1 payment, denied 1",
    );
    const tags = { customer: "acme", task: "a,b" };
    const booked = ["yes", "no", "yes", "yes"].map((charged) => ({ charged, tags }));
    await eventually(async () => expect(await server.payments({ agentId: "summed" })).toMatchObject(booked));
  });

  test("one that is under way when the command ends may finish", async () => {
    let finishAnswer: (() => void) | undefined;
    const { url } = await startPlainSeller(market, (response) => {
      finishAnswer = () => response.end();
    });
    const run = await startRun(market.server, ["--agent", "late"]);
    const client = pay(run, url);
    await eventually(() => expect(finishAnswer).toBeDefined());
    const lines = run.end();
    await eventually(() => expect(existsSync(run.env.SSL_CERT_FILE)).toBe(false));
    finishAnswer?.();
    await client.exited;
    expect(client.output()).toBe("200\n");
    expect(await lines).toEqual(["tollbook: paid test $0.01 in 1 payment, wasted nothing, denied 0"]);
  });

  test("wait for a person under --approval-timeout", async () => {
    const { server } = market;
    const { url } = await market.seller({ tollbook: undefined, routes: { "/good": sell("$0.01", 200) } });
    await server.request("PUT", "/v1/budgets/asking", { body: { approveAboveUsd: "0.001" } });
    const run = await startRun(server, ["--agent", "asking", "--approval-timeout", "50000"]);
    const client = pay(run, `${url}/good`);
    const id = await eventually(async () => (await server.get("/v1/approvals?agentId=asking")).items[0].id, 30_000);
    await server.request("POST", `/v1/approvals/${id}/decision`, { body: { approve: true } });
    await client.exited;
    expect(client.output()).toBe("200\n");
    expect((await run.end()).at(-1)).toBe("tollbook: paid test $0.01 in 1 payment, wasted nothing, denied 0");
  });

  test("are summed without loading the store", async () => {
    const [hooks, loaded] = [join(folder, "hooks.mjs"), join(folder, "loaded")];
    writeFileSync(
      hooks,
      `import { appendFileSync } from "node:fs";
      export const resolve = (name, context, next) => (appendFileSync(${JSON.stringify(loaded)}, name + "\\n"), next(name, context));`,
    );
    const { url } = await market.seller({ tollbook: undefined, routes: { "/good": sell("$0.01", 200) } });
    await finish(["--", "curl", "-s", `${url}/good`], { NODE_OPTIONS: `--experimental-loader "${hooks}"` });
    expect(readFileSync(loaded, "utf8")).toContain("pkijs");
    expect(readFileSync(loaded, "utf8")).not.toMatch(/chdb|clickhouse|redis|fastify/i);
  });
});
