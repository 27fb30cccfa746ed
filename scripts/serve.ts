// Serves a folder on this machine only: `serve.ts FOLDER PORT`.

import { createServer } from "node:http";
import sirv from "sirv";

const [folder = "dist", port = "8080"] = process.argv.slice(2);

createServer(sirv(folder, { dev: true }))
  .on("error", (error: Error): void => {
    console.error(`Cannot serve on port ${port}: ${error.message}. Choose another with PORT=8081.`);
    process.exit(1);
  })
  .listen(Number(port), "127.0.0.1", (): void => {
    console.log(`Tossup is at http://localhost:${port}/ (Ctrl-C stops it)`);
  });
