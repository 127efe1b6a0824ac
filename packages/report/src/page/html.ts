const LONGEST_TEXT = 2000;

/** Markup that is safe to put in the page as it is. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

export const clip = (text: string, longest = LONGEST_TEXT) =>
  text.length > longest ? `${text.slice(0, longest)}…` : text;

export const escapeText = (text: string) =>
  new Html(text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`));

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeText(clip(String(content))).text;
}

/** A template in which everything but other markup is text. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, at) => part + render(contents[at])).join(""));
}

export const note = (text: string) => markup`<p class="note">${text}</p>`;

export const section = (title: string, parts: readonly Html[], id = title.toLowerCase()) =>
  parts.length > 0 && markup`<section id="${id}"><h2>${title}</h2>${parts}</section>\n`;

/** The first parts that fit in `bytes`, and a note of those that do not. */
export function within(bytes: number, parts: readonly Html[], where: string): Html[] {
  let used = 0;
  const kept = parts.filter(({ text }) => (used += new TextEncoder().encode(text).length) <= bytes);
  const rest = parts.length - kept.length;
  return rest > 0
    ? [...kept, note(`${rest} more are left out to keep this page small; see ${where}.`)]
    : kept;
}

export function table(
  label: string,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): Html {
  const kinds = head.map((_, col) =>
    rows.every((row) => /^(-?[\d∞][\d,.e+-]*|–)$/.test(row[col])) ? "number" : "text",
  );
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((field, col) => markup`<td class="${kinds[col]}">${field}</td>`)}</tr>`,
  );
  const header = head.map(
    (name, col) => markup`<th scope="col" class="${kinds[col]}">${name}</th>`,
  );
  return markup`<div class="scroll" tabindex="0" role="region" aria-label="${label}"><table><thead><tr>${header}</tr></thead><tbody>${body}</tbody></table></div>`;
}
