// Serves build/site on localhost for scripts/play.
import { preview } from "vite";

const [port] = process.argv.slice(2);
try {
  const server = await preview({
    appType: "mpa",
    logLevel: "silent",
    preview: { host: "127.0.0.1", port: Number(port ?? 8000), strictPort: port !== undefined, cors: true },
  });
  console.log(`Parley is at http://localhost:${server.httpServer.address().port}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`scripts/play: ${error.message}`);
  process.exit(1);
}
