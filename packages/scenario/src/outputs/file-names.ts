import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";

export const SUMMARY_FILE = "summary.json";
const REPORT_FILE = "report.html";
const LONGEST_NAME_BYTES = 200;

/** Why some system would not take this as the name of a visible file in the folder itself. */
export function fileNameFault(name: string): string | undefined {
  if (/[/\\:*?"<>|\p{Cc}]/u.test(name)) {
    return `it holds a control character or one of / \\ : * ? " < > |`;
  }
  if (/^$|^[. ]|[. ]$/.test(name)) return "it is empty, or starts or ends with a dot or a space";
  if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)) return "Windows keeps it for a device";
  const isLong = new TextEncoder().encode(name).length > LONGEST_NAME_BYTES;
  return isLong ? `it is longer than ${LONGEST_NAME_BYTES} bytes` : undefined;
}

/** Gives a function that accepts each sound file name once. */
export function createNameClaims(): (name: string) => void {
  // macOS and Windows take names that differ only in case or accent encoding for one file.
  const fold = (name: string) => name.normalize("NFC").toLowerCase();
  const taken = new Map([SUMMARY_FILE, REPORT_FILE].map((name) => [name, name]));
  return (name) => {
    const rival = taken.get(fold(name));
    const fault = fileNameFault(name) ?? (rival && `it would be the same file as "${rival}"`);
    if (fault) {
      throw new InputError(
        `A result cannot be named ${quote(name)}: ${fault}. Change the name or label that it comes from.`,
      );
    }
    taken.set(fold(name), name);
  };
}
