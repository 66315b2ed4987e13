// Programs that know nothing of Tollbook, with the official x402 packages and real signatures.
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnProgram, spawnTollbook, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { newAddress, toUsd } from "../../examples/economy/token.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { has, onPath } from "../harness/needs.ts";
import { hasPython, PYTHON } from "./python.ts";
import { runWithBudget, startHttpsSellers } from "./sellers.ts";

const market = await openMarket();
const { server } = market;
const sellers = await startHttpsSellers(market);
const folder = mkdtempSync(join(tmpdir(), "tollbook-languages-"));
afterAll(async () => {
  await market.close();
  rmSync(folder, { recursive: true });
});

const program = (name) => join(import.meta.dirname, "programs", name);
const run = (command, settings = {}) => runWithBudget(market, sellers, command, settings);
const canRunPython = hasPython();

describe("pays two sellers over https, is booked, and is stopped at its budget", () => {
  test.for([
    { client: "Python's x402 on httpx", command: [PYTHON, program("pay_httpx.py")], canRun: canRunPython },
    { client: "Python's x402 on requests", command: [PYTHON, program("pay_requests.py")], canRun: canRunPython },
    { client: "@x402/fetch", command: [process.execPath, program("pay-fetch.mjs")], canRun: true },
    { client: "@x402/axios", command: [process.execPath, program("pay-axios.mjs")], canRun: true },
    { client: "curl", command: ["bash", program("pay-curl.sh")], canRun: has(onPath("curl"), "curl") },
  ])("$client", async ({ command, canRun }, { skip }) => {
    skip(!canRun);
    const [first, second] = sellers.urls;
    const { agentId, wallet, code, stdout, stderr } = await run([...command, first, second, first]);

    expect(code, stderr).toBe(0);
    expect(stdout).toMatch(/^200 sunny\n200 sunny\n403 .*"payment_denied".*budget of \$0\.03.*\n$/);
    expect(stderr).toContain("paid test $0.03 in 2 payments, wasted nothing, denied 1");
    expect(wallet.spentUsd()).toBe("0.03");
    await eventually(async () => {
      const payments = await server.payments({ agentId, outcome: "delivered" });
      expect(payments.map(({ endpoint, usd }) => [usd, endpoint]).sort()).toEqual([
        ["0.01", first],
        ["0.02", second],
      ]);
    });
  });
});

describe.runIf(canRunPython)("the Python preload", () => {
  /** A folder for PYTHONPATH. */
  function folderWith(name, files) {
    mkdirSync(join(folder, name));
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, name, file), `${text}\n`);
    return join(folder, name);
  }
  const theirs = folderWith("theirs", { "sitecustomize.py": "print('customized')\nmark = 1", "mine.py": "mark = 2" });
  const usesTheirs = "import mine, sitecustomize; print(sitecustomize.mark, mine.mark)";

  test("sends httpx and aiohttp through the proxy, unless they name a Unix socket or a proxy of their own", async () => {
    const echo = ({ headers }, response) => {
      if (headers["proxy-authorization"]) return response.end("with the run's credentials");
      response.end(headers["tollbook-tags"] ? "direct" : "through the run");
    };
    const plain = market.own(await listen(echo));
    const ownProxy = market.own(await listen((_, response) => response.end("own proxy")));
    const socketPath = join(folder, "echo.sock");
    const unix = createServer(echo).listen(socketPath);
    market.own({ close: async () => unix.close() });
    await once(unix, "listening");

    const places = [await sellers.overHttps(plain.port), plain.url, socketPath, ownProxy.url];
    const { code, stdout, stderr } = await run([PYTHON, "-W", "error", program("ways_out.py"), ...places]);

    expect(code, stderr).toBe(0);
    const answers = JSON.parse(stdout);
    const expected = (way) => (/Unix/.test(way) ? "direct" : /own proxy/.test(way) ? "own proxy" : "through the run");
    expect(Object.keys(answers)).toHaveLength(19);
    expect(answers).toEqual(Object.fromEntries(Object.keys(answers).map((way) => [way, expected(way)])));
  });

  test("leaves alone a program that lacks the libraries", async () => {
    const bare = join(folder, "bare");
    await spawnProgram(PYTHON, ["-m", "venv", "--without-pip", bare]).exited;
    const script = "import importlib.util as u; print(u.find_spec('aiohttp')); import httpx";
    const { stdout, stderr } = await run([join(bare, "bin/python"), "-c", script]);

    expect(stdout).toBe("None\n");
    expect(stderr).toMatch(/^Traceback.*\n.*<string>.*\n(.*\n)*ModuleNotFoundError: No module named 'httpx'/);
    expect(stderr).not.toContain("sitecustomize");
  });

  test("warns of a library that it does not recognize, and lets it load", async () => {
    const PYTHONPATH = folderWith("strange", { "httpx.py": "mark = 3" });
    const { stdout, stderr } = await run([PYTHON, "-c", "import httpx; print(httpx.mark)"], { PYTHONPATH });

    expect(stdout).toBe("3\n");
    expect(stderr).toContain("tollbook: httpx may go round the proxy");
  });

  test("keeps the user's PYTHONPATH and sitecustomize", async () => {
    const { stdout } = await run([PYTHON, "-c", usesTheirs], { PYTHONPATH: theirs });
    expect(stdout).toBe("customized\n1 2\n");
  });

  test("keeps a sitecustomize that is installed, as Debian's is", async () => {
    const installed = join(folder, "installed");
    await spawnProgram(PYTHON, ["-m", "venv", "--without-pip", installed]).exited;
    const python = join(installed, "bin/python");
    const install = "import site; open(site.getsitepackages()[0] + '/sitecustomize.py', 'w').close()";
    await spawnProgram(python, ["-c", install]).exited;
    const whose = ["-c", "import sitecustomize; print(sitecustomize.__file__)"];
    const alone = spawnProgram(python, whose);
    await alone.exited;

    expect(alone.stdout()).toMatch(/sitecustomize\.py\n$/);
    expect((await run([python, ...whose])).stdout).toBe(alone.stdout());
  });

  test("serves a run inside a run, also one of another installation", async () => {
    const otherPreload = join(folder, "other-preload");
    cpSync(join(dirname(TOLLBOOK_BIN), "preload/python"), otherPreload, { recursive: true });
    const inner = [process.execPath, TOLLBOOK_BIN, "run", "--key", server.apiKey, "--agent", "inner", "--"];
    const { wallet, stdout, stderr } = await run([...inner, PYTHON, program("pay_httpx.py"), sellers.urls[0]], {
      PYTHONPATH: [otherPreload, theirs].join(delimiter),
    });

    expect(stdout, stderr).toBe("customized\n200 sunny\n");
    expect(wallet.spentUsd()).toBe("0.01");
    await eventually(async () => expect(await server.payments({ agentId: "inner" })).toMatchObject([{ usd: "0.01" }]));
  });
});

test.runIf(canRunPython)("the official FastAPI seller is booked behind a seller's proxy", async () => {
  const payTo = newAddress();
  const seller = spawnProgram(PYTHON, [program("fastapi_seller.py"), market.facilitatorUrl, payTo], { no_proxy: "*" });
  market.own({ close: () => seller.kill() });
  const [, port] = await seller.waitForOutput(/port (\d+)\n/);
  const proxy = spawnTollbook(["proxy", "--side", "seller", "--port", "0", "--target", `http://127.0.0.1:${port}`], {
    TOLLBOOK_URL: server.url,
    TOLLBOOK_API_KEY: server.apiKey,
  });
  market.own({ close: () => proxy.kill() });
  const [, url] = await proxy.waitForOutput(/listening on (\S+)\n/);

  // The buyer is untraced, so the books hold only what the proxy saw.
  const buy = market.agent().wallet.pay(fetch);
  expect(await (await buy(`${url}/weather`)).json()).toBe("sunny");
  expect((await buy(`${url}/broken`)).status).toBe(500);

  expect(toUsd(market.token.balanceOf(payTo))).toBe("0.01");
  await eventually(async () => {
    const [sold, failed] = await Promise.all(
      ["weather", "broken"].map((path) => server.payments({ endpoint: `${url}/${path}` })),
    );
    expect(sold).toMatchObject([{ outcome: "delivered", charged: "yes", usd: "0.01" }]);
    expect(failed).toMatchObject([{ charged: expect.not.stringMatching("yes") }]);
    expect((await server.summary()).test.revenueUsd).toBe("0.01");
  });
});
