// `npm run bench` measures speed and memory; `npm run bench -- engine` runs one part.
import { report } from "./report.js";

const part = (name: string) => async () => (await import(`./${name}.js`)).default();

await report({
  engine: part("engine"),
  input: part("input"),
  price: part("price"),
  pane: part("pane"),
  portfolio: part("portfolio"),
  start: part("start"),
});
