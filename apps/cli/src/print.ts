/** Writes to standard output or error. Node sets a stream up at first use, so a quiet run is spared that. */
export function print(name: "stdout" | "stderr", text: string): void {
  const stream = process[name];
  if (!stream.listeners("error").includes(ignoreClosedPipe)) stream.on("error", ignoreClosedPipe);
  stream.write(text);
}

export function printLines(lines: readonly string[]): void {
  print("stdout", `${lines.join("\n")}\n`);
}

/** A reader that has seen enough, such as `head`, is no failure. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}
