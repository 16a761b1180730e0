import { buffersOf, createTaskHandler, READY, type Task } from "./tasks.js";

const handle = createTaskHandler();

self.onmessage = (event: MessageEvent<Task>): void => {
  const reply = handle(event.data);
  self.postMessage(reply, { transfer: buffersOf(reply) });
};
self.postMessage(READY);
