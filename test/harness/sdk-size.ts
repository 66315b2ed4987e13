import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const SDK = fileURLToPath(new URL("../../sdk", import.meta.url));

interface Size {
  minified: number;
  gzipped: number;
  /** Files of other packages that the bundle took in. */
  foreign: string[];
}

/** What a user's bundle gains from all of the built main entry, with esbuild's and gzip's default settings. */
export async function mainEntrySize(): Promise<Size> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export * from "@tollbook/sdk"', resolveDir: SDK },
    absWorkingDir: SDK,
    // Ours points the package's name at its source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const code = outputFiles.map(({ text }) => text).join("");
  return {
    minified: Buffer.byteLength(code),
    gzipped: gzipSync(code).length,
    foreign: Object.keys(metafile.inputs).filter((path) => !/^(<stdin>$|dist\/)/.test(path)),
  };
}
