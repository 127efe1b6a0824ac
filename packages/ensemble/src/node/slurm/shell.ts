/** A command as one line of bash. */
export function shellLine(words: readonly string[]): string {
  return words.map(shellWord).join(" ");
}

/** Line breaks are spelt out, because sbatch reads the lines of a script before bash does. */
function shellWord(word: string): string {
  if (/^[\w%+,./:=@-]+$/.test(word)) return word;
  const spelt = word.replace(/['\n\r]/g, (mark) =>
    mark === "'" ? "'\\''" : `'$'\\${mark === "\n" ? "n" : "r"}''`,
  );
  return `'${spelt}'`;
}
