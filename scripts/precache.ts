// Builds the service worker for a finished site, with the list of its files and their hashes.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { buildSync } from "esbuild";

const site: string = process.argv[2] ?? process.env["TRUNK_STAGING_DIR"] ?? "dist";
const output = "service-worker.js";

const hash = (data: string | Buffer): string => createHash("sha256").update(data).digest("base64");

const files: [string, string][] = readdirSync(site, { recursive: true, encoding: "utf8" })
  .filter((name: string): boolean => name !== output && statSync(join(site, name)).isFile())
  .toSorted()
  .map((name: string): [string, string] => [
    name.replaceAll(sep, "/"),
    `sha256-${hash(readFileSync(join(site, name)))}`,
  ]);

// The solver is large, so it is kept only once a proof has asked for it, and then across updates.
const solver: [string, string][] = files.filter(([path]): boolean => path.startsWith("z3/"));

buildSync({
  entryPoints: ["www/offline/service-worker.ts"],
  outfile: join(site, output),
  bundle: true,
  minify: true,
  define: {
    FILES: JSON.stringify(files.filter((file: [string, string]): boolean => !solver.includes(file))),
    VERSION: JSON.stringify(hash(JSON.stringify(files))),
    SOLVER_VERSION: JSON.stringify(hash(JSON.stringify(solver))),
  },
});
