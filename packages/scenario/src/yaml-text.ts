import { InputError } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type YAMLError } from "yaml";

const REMEDIES: Partial<Record<YAMLError["code"], string>> = {
  DUPLICATE_KEY: "this key is given twice. Keep one of them.",
  MULTIPLE_DOCS: "a second document starts here. Give each scenario its own file.",
  TAB_AS_INDENT: "a tab indents this line. Indent with spaces.",
  BAD_DQ_ESCAPE: "a backslash in double quotes starts an escape. Write paths with / instead.",
};

interface YamlText {
  readonly value: unknown;
  /** The line of a dotted key, or of the nearest key above it that is written. */
  lineOf(key: string): number | undefined;
}

/**
 * Parses YAML, of which JSON is a part.
 * @param place - Names a line, or the whole text, at the start of a message.
 */
export function readYaml(text: string, place: (line?: number) => string, file?: string): YamlText {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const fault = [...document.errors, ...document.warnings].at(0);
  if (fault) {
    const message =
      REMEDIES[fault.code] ??
      `this is not valid YAML or JSON (${fault.message}). Check the indentation, colons, brackets and quotes.`;
    throw new InputError(`${place(lineAt(fault.pos[0]))}: ${message}`, { file });
  }
  let value: unknown;
  try {
    value = document.toJS();
    // Throws on an alias that holds itself, which no later walk would come out of.
    JSON.stringify(value);
  } catch (cause) {
    const reason = messageOf(cause).split("\n")[0];
    throw new InputError(
      `${place()}: an alias (*name) cannot be expanded (${reason}). Write its value out.`,
      { file, cause },
    );
  }
  return {
    value,
    lineOf(key) {
      const offset = offsetOf(document.contents, key.split("."));
      return offset === undefined ? undefined : lineAt(offset);
    },
  };
}

function offsetOf(node: unknown, path: readonly string[]): number | undefined {
  if (path.length === 0) return undefined;
  const [name, ...rest] = path;
  const pair = isMap(node)
    ? node.items.find(({ key }) => isScalar(key) && String(key.value) === name)
    : undefined;
  const child = isSeq(node) ? node.items[Number(name)] : pair?.value;
  const start = pair ? pair.key : child;
  return offsetOf(child, rest) ?? (isNode(start) ? start.range?.[0] : undefined);
}
