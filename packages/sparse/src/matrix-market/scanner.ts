import { InputError } from "@vagile/core";

const [NEWLINE, RETURN, SPACE, PERCENT, ZERO] = [10, 13, 32, 37, 48];

/** Reads a Matrix Market text word by word, and knows which line it is on. */
export class Scanner {
  private at: number;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly file?: string,
  ) {
    this.at = text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** How many characters are unread. */
  get unread(): number {
    return this.text.length - this.at;
  }

  /** An error at the current line. */
  refuse(problem: string): InputError {
    const { file, line } = this;
    return new InputError(`${file ?? "Matrix Market text"}, line ${line}: ${problem}`, { file });
  }

  /** The line's next word, or "" at its end. */
  word(): string {
    this.skipBlanks();
    const start = this.at;
    while (this.text.charCodeAt(this.at) > SPACE) this.at++;
    return this.text.slice(start, this.at);
  }

  /** The next word if it is all digits, without making a string of it; if not, it stays unread. */
  digits(): number | undefined {
    this.skipBlanks();
    let value = 0;
    let end = this.at;
    for (let code; (code = this.text.charCodeAt(end)) > SPACE; end++) {
      if (code < ZERO || code > ZERO + 9) return undefined;
      value = value * 10 + (code - ZERO);
    }
    if (end === this.at) return undefined;
    this.at = end;
    return value;
  }

  /** Moves past blank lines and comments to the next word; false if there is none. */
  nextLine(): boolean {
    const { text } = this;
    for (let inComment = false; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE || (code === RETURN && text.charCodeAt(this.at + 1) !== NEWLINE)) {
        if (this.unread > 1) this.line++;
        inComment = false;
      } else if (code === PERCENT) inComment = true;
      else if (code > SPACE && !inComment) return true;
    }
    return false;
  }

  /** The next word on the line unless it starts a comment, which stays unread; else "". */
  surplus(): string {
    this.skipBlanks();
    return this.text.charCodeAt(this.at) === PERCENT ? "" : this.word();
  }

  private skipBlanks(): void {
    let code = this.text.charCodeAt(this.at);
    while (code <= SPACE && code !== NEWLINE && code !== RETURN)
      code = this.text.charCodeAt(++this.at);
  }
}
