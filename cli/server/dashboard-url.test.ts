import { expect, test } from "vitest";
import { readSettings } from "../settings.ts";
import { dashboardUrlOf } from "./dashboard-url.ts";

test("a server that listens on every address links to localhost", () => {
  const urls = ["0.0.0.0", "[::]", "[::1]"].map((host) => dashboardUrlOf(readSettings({}), `http://${host}:8402`));
  expect(urls).toEqual(["http://localhost:8402", "http://localhost:8402", "http://[::1]:8402"]);
});
