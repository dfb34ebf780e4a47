// Node 20 cannot run TypeScript, but Vite can.
import { resolve } from "node:path";
import { runnerImport } from "vite";

await runnerImport(resolve(process.argv[2]));
