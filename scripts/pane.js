// `npm run pane`: serves the pane for a plain browser. Browsers trust http://localhost, so it needs no certificate.
import { readFlags, runCommand, serve } from "./serve.js";

await runCommand("npm run pane", async () => {
  const flags = readFlags("3100");
  await serve(flags);
  console.log(`\nOpen http://localhost:${flags.port}/taskpane.html?example in a browser. Ctrl+C stops the server.`);
});
