import { parentPort } from "node:worker_threads";
import { buffersOf, createTaskHandler, READY, type Task } from "./tasks.js";

const handle = createTaskHandler();

parentPort?.on("message", (task: Task) => {
  const reply = handle(task);
  parentPort?.postMessage(reply, buffersOf(reply));
});
parentPort?.postMessage(READY);
