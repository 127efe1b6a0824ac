/** Why some system would not take this within a file's name. */
export function namePartFault(part: string, longestBytes: number): string | undefined {
  if (/[/\\:*?"<>|\p{Cc}]/u.test(part)) {
    return `it holds a control character or one of / \\ : * ? " < > |`;
  }
  if (/^$|^ | $/.test(part)) return "it is empty, or starts or ends with a space";
  const isLong = new TextEncoder().encode(part).length > longestBytes;
  return isLong ? `it is longer than ${longestBytes} bytes` : undefined;
}

/** Why some system would not take this as the name of a visible file in the folder itself. */
export function fileNameFault(name: string): string | undefined {
  const fault = namePartFault(name, 200);
  if (fault) return fault;
  if (/^\.|\.$/.test(name)) return "it starts or ends with a dot";
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);
  return isDevice ? "Windows keeps it for a device" : undefined;
}

/** macOS and Windows take names that differ only in case or accent encoding for one file. */
export const foldFileName = (name: string) => name.normalize("NFC").toLowerCase();
