import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  // Relative, so that it also works under a reverse proxy's path.
  base: "./",
  logLevel: "warn",
  build: {
    outDir: "../dist/dashboard",
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licences.md" },
    rolldownOptions: {
      checks: { pluginTimings: false, moduleLevelDirective: false },
      // The libraries change less often than the pages, so a browser can keep them across an upgrade.
      output: { codeSplitting: { groups: [{ name: "libraries", test: /node_modules.*\.m?js$/ }] } },
    },
  },
  server: { proxy: { "/v1": "http://127.0.0.1:8787" } },
});
