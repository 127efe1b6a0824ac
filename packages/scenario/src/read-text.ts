import { InputError, type ByteSource } from "@vagile/core";

/** Just under the longest string that JavaScript engines hold. */
const LARGEST_TEXT_MEGABYTES = 500;
/** Bytes 0x80 to 0x9F of Windows-1252, which some versions of Node decode as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Refuses a file past a limit, before any of it is read. */
export function checkFileSize(file: string, bytes: number, megabytes: number, what: string): void {
  if (bytes <= megabytes * 1e6) return;
  throw new InputError(
    `${file} is larger than the limit of ${megabytes} MB for ${what}. Check that it is the right file, or make it smaller.`,
    { file },
  );
}

/** By the byte order mark, or else by where the zero bytes of plain letters lie. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && second === 0 && fourth === 0) return "utf-16le";
  return first === 0 && second && third === 0 ? "utf-16be" : "utf-8";
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text from UTF-8, UTF-16 or, with a warning, Windows-1252. Every line ends in a line feed. */
export function decodeText(bytes: Uint8Array, file: string, warn?: (text: string) => void): string {
  const encoding = encodingOf(bytes);
  const isMarked = encoding !== "utf-8" || (bytes[0] === 0xef && bytes[1] === 0xbb);
  const unicode = decodeStrictly(bytes, encoding);
  const decoded =
    unicode ??
    new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
  if (decoded.includes("\0") || (unicode === undefined && isMarked)) {
    const fault = decoded.startsWith("PK\x03\x04")
      ? "is a workbook or a zip archive, not text"
      : "is not text in UTF-8, UTF-16 or Windows-1252";
    throw new InputError(`${file} ${fault}. Save it as UTF-8 text; a table as CSV.`, { file });
  }
  const text = decoded.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
  if (unicode === undefined) {
    const at = text.search(/[^\p{ASCII}]/u);
    const [word] = /^[^\s,;"]*/.exec(text.slice(at, at + 20)) ?? [""];
    const lines = text.slice(0, at).split("\n");
    const start = /\p{L}*$/u.exec(lines[lines.length - 1].slice(-20))?.[0] ?? "";
    warn?.(
      `${file} is not UTF-8, so it is read as Windows-1252: line ${lines.length} has "${start}${word}". ` +
        `If those letters are wrong, save it as UTF-8.`,
    );
  }
  return text;
}

/** The whole of a text file. */
export async function readText(source: ByteSource, warn?: (text: string) => void): Promise<string> {
  checkFileSize(source.name, source.size, LARGEST_TEXT_MEGABYTES, "a text file");
  return decodeText(await source.read(0, source.size), source.name, warn);
}
