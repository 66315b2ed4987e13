// Builds the SDK, the command and the dashboard. It calls tsdown's API because its command tells everyone on Node 20
// to upgrade, which Tollbook does not need. 0.21 is the last tsdown that supports Node 20.
import { build as bundle } from "tsdown";
import { build as buildPage } from "vite";

await bundle({ logLevel: "warn" });
// Afterwards, because tsdown empties dist/.
await buildPage({ root: "dashboard" });
