export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
  hasColors?(): boolean;
}

/** Results go to `stdout`; progress and errors to `stderr`. */
export interface Streams {
  stdout: Stream;
  stderr: Stream;
}
