import { isAlias, isCollection, isNode, isPair, isScalar, Lexer } from "yaml";

export const LARGEST_SCENARIO_MEGABYTES = 1;
export const DEEPEST = 50;
const MOST_ALIASES = 1000;
const MOST_EXPANDED_CHARACTERS = 5_000_000;

/** Makes the error for a fault at an offset in the text. */
export type Refuse = (offset: number, fault: string) => Error;

const TOO_DEEP = `lists and keys are nested past the limit of ${DEEPEST} deep. Check the brackets and the indentation.`;

/** The parser recurses, so plain depth is refused before it starts. */
export function checkDepthOfText(text: string, refuse: Refuse): void {
  let [offset, brackets, dashes] = [0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") brackets++;
    else if (token === "]" || token === "}") brackets--;
    else if (token === "-" || token === "?") dashes++;
    else if (token === "\n") dashes = 0;
    if (brackets + dashes > DEEPEST) throw refuse(offset, TOO_DEEP);
    // The lexer adds control characters of its own as marks.
    if (!["\x02", "\x18", "\x1f"].includes(token)) offset += token.length;
  }
}

interface Extent {
  readonly characters: number;
  readonly depth: number;
}

/** Measures a document as it would be with its aliases written out, without writing them out. */
export function checkExpansion(root: unknown, refuse: Refuse): void {
  const anchors = new Map<string, Extent>();
  let aliases = 0;
  function measure(node: unknown, level: number): Extent {
    const fail = (fault: string) => refuse(isNode(node) ? (node.range?.[0] ?? 0) : 0, fault);
    if (level > DEEPEST) throw fail(TOO_DEEP);
    if (isAlias(node)) {
      if (++aliases > MOST_ALIASES) {
        throw fail(`this passes the limit of ${MOST_ALIASES} aliases. Write values out.`);
      }
      const extent = anchors.get(node.source);
      if (extent && level + extent.depth > DEEPEST) throw fail(TOO_DEEP);
      if (extent) return extent;
      throw fail(`the alias *${node.source} has no finished anchor above it. Write its value out.`);
    }
    const anchor = isNode(node) ? node.anchor : undefined;
    if (anchor) anchors.delete(anchor);
    let characters = 1 + (isScalar(node) ? String(node.value).length : 0);
    let depth = 0;
    const items: unknown[] = isCollection(node) ? node.items : [];
    for (const child of items.flatMap((item) => (isPair(item) ? [item.key, item.value] : item))) {
      const inner = measure(child, level + 1);
      characters += inner.characters;
      depth = Math.max(depth, inner.depth + 1);
    }
    if (characters > MOST_EXPANDED_CHARACTERS) {
      const limit = `${MOST_EXPANDED_CHARACTERS / 1e6} million characters`;
      throw fail(`aliases (*name) expand this past the limit of ${limit}. Use fewer.`);
    }
    if (anchor) anchors.set(anchor, { characters, depth });
    return { characters, depth };
  }
  measure(root, 0);
}
