import { buffersOf, createTaskHandler, READY, type Task } from "./tasks.js";

/** Makes this Web Worker one of a runner's. */
export function serveTasks(): void {
  const handle = createTaskHandler();
  self.onmessage = (event: MessageEvent<Task>): void => {
    const reply = handle(event.data);
    self.postMessage(reply, { transfer: buffersOf(reply) });
  };
  self.postMessage(READY);
}
