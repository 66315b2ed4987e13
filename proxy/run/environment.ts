// The environment that points a program at the proxy, and makes it trust the run's authority beside what it trusted.
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { rootsNamedBy, systemRoots } from "./roots.ts";

export interface RunPlaces {
  /** With its credentials. */
  proxyUrl: string;
  /** The authority's certificate, as PEM. */
  certificate: string;
  /** An empty folder that lasts as long as the run. */
  folder: string;
  /** Where the built preloads are. */
  preloads: string;
}

const PROXY_VARIABLES = ["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy", "TOLLBOOK_RUN_PROXY"];
/** npm's forms are here because several libraries read them first. */
const WITHHELD = /^(TOLLBOOK_API_KEY|(npm_config_)?((no|all|https?)_?)?proxy)$/i;
const REPLACING_ROOTS = ["SSL_CERT_FILE", "CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE", "GIT_SSL_CAINFO", "AWS_CA_BUNDLE"];
const ADDING_ROOTS = ["NODE_EXTRA_CA_CERTS", "DENO_CERT"];

function trustVariables(env: NodeJS.ProcessEnv, { certificate, folder }: RunPlaces): NodeJS.ProcessEnv {
  const files = new Map<string, string>();
  function fileWith(roots: string): string {
    const known = files.get(roots);
    if (known) return known;
    const path = join(folder, `roots-${files.size + 1}.pem`);
    writeFileSync(path, `${certificate}\n${roots}`, "latin1");
    files.set(roots, path);
    return path;
  }
  const usualRoots = `${rootsNamedBy(env, "SSL_CERT_FILE") ?? ""}\n${systemRoots()}`;
  return Object.fromEntries([
    ...REPLACING_ROOTS.map((name) => [name, fileWith(rootsNamedBy(env, name) ?? usualRoots)]),
    ...ADDING_ROOTS.map((name) => [name, fileWith(rootsNamedBy(env, name) ?? "")]),
  ]);
}

export function environmentFor(env: NodeJS.ProcessEnv, places: RunPlaces): NodeJS.ProcessEnv {
  const { proxyUrl, preloads } = places;
  return {
    // A plain `PROXY` is no convention, and may be the program's own setting.
    ...Object.fromEntries(Object.entries(env).filter(([name]) => /^proxy$/i.test(name) || !WITHHELD.test(name))),
    ...Object.fromEntries(PROXY_VARIABLES.map((name) => [name, proxyUrl])),
    ...trustVariables(env, places),
    NODE_OPTIONS: `--require ${JSON.stringify(join(preloads, "node.cjs"))} ${env.NODE_OPTIONS ?? ""}`.trimEnd(),
    // Bun ignores NODE_OPTIONS, and its own variable cannot hold an option with a space in it.
    ...(!/\s/.test(preloads) && {
      BUN_OPTIONS: `--preload=${join(preloads, "node.cjs")} ${env.BUN_OPTIONS ?? ""}`.trimEnd(),
    }),
    PYTHONPATH: [join(preloads, "python"), env.PYTHONPATH || []].flat().join(delimiter),
  };
}
