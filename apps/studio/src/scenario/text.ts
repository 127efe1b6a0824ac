// The scenario's text is the only copy of the settings, so every edit is made to the text.
import { isRecord } from "@vagile/core/internal";
import { isAlias, isCollection, isMap, isNode, isScalar, parseDocument, visit } from "yaml";
import type { Document, Node } from "yaml";
import type { Path } from "../forms/props.js";

export type Values = Readonly<Record<string, unknown>>;

/** Undefined while the text is not a YAML mapping. */
export function readValues(text: string): Values | undefined {
  const document = parseDocument(text);
  if (document.errors.length > 0) return undefined;
  try {
    const values: unknown = document.toJS() ?? {};
    // An alias inside its own anchor makes a cycle, which this refuses.
    JSON.stringify(values);
    return isRecord(values) ? values : undefined;
  } catch {
    return undefined;
  }
}

/** Sets a key, or removes it when `value` is undefined. Comments stay. */
export function withValue(text: string, path: Path, value: unknown): string {
  const document: Document = parseDocument(text);
  if (!isMap(document.contents)) document.contents = document.createNode({});
  openWayTo(document, path);
  const old = document.getIn(path, true);
  if (isNode(old)) copyAliasesInto(document, old, value === undefined);
  if (value === undefined) remove(document, path);
  else document.setIn(path, replacement(document, old, value));
  return document.toString({ lineWidth: 0 });
}

function replacement(document: Document, old: unknown, value: unknown): Node {
  const node: Node = document.createNode(value, { flow: true, aliasDuplicateObjects: false });
  if (!isNode(old)) return node;
  if (isCollection(old) && isCollection(node)) node.flow = old.flow;
  if (!isAlias(old) && !isAlias(node)) node.anchor = old.anchor;
  node.comment = old.comment;
  node.commentBefore = old.commentBefore;
  return node;
}

/** The comment above a key may head the file or a section, so the next key inherits it. */
function remove(document: Document, path: Path): void {
  const parent = path.length > 1 ? document.getIn(path.slice(0, -1), true) : document.contents;
  if (!document.hasIn(path)) return;
  if (isMap(parent)) {
    const at = parent.items.findIndex(({ key }) => isScalar(key) && key.value === path.at(-1));
    const [gone, next] = [parent.items[at]?.key, parent.items.at(at + 1)?.key];
    if (isNode(gone) && gone.commentBefore) {
      if (isNode(next)) {
        next.commentBefore = [gone.commentBefore, next.commentBefore].filter(Boolean).join("\n");
        next.spaceBefore ||= gone.spaceBefore;
      } else parent.comment = [gone.commentBefore, parent.comment].filter(Boolean).join("\n");
    }
  }
  document.deleteIn(path);
}

function copyOf(document: Document, node: Node): Node {
  const value: unknown = node.toJS(document);
  return document.createNode(value, { flow: true, aliasDuplicateObjects: false });
}

/** An edit below an alias changes that use alone, and a key left empty becomes a mapping. */
function openWayTo(document: Document, path: Path): void {
  for (let depth = 1; depth < path.length; depth++) {
    const node = document.getIn(path.slice(0, depth), true);
    if (isAlias(node)) document.setIn(path.slice(0, depth), copyOf(document, node));
    else if (isScalar(node)) document.setIn(path.slice(0, depth), replacement(document, node, {}));
  }
}

/** Aliases whose anchor is about to go keep their value. */
function copyAliasesInto(document: Document, leaving: Node, includingItself: boolean): void {
  const lost = new Set<unknown>();
  visit(leaving, { Node: (_, node) => void lost.add(node) });
  if (!includingItself) lost.delete(leaving);
  visit(document, {
    Alias: (_, alias) => (lost.has(alias.resolve(document)) ? copyOf(document, alias) : undefined),
  });
}
