import { InputError, type ByteSource, type Table } from "@vagile/core";

/** The whole of a UTF-8 file, without its byte order mark. */
export async function readText(source: ByteSource): Promise<string> {
  const bytes = await source.read(0, source.size);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new InputError(`${source.name} is not UTF-8 text. Save it as text in that encoding.`, {
      file: source.name,
      cause,
    });
  }
}

/** The fields of a comma-separated file. */
export async function readTable(source: ByteSource): Promise<Table> {
  const file = source.name;
  const [text, { default: papa }] = await Promise.all([readText(source), import("papaparse")]);
  const { data, errors } = papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true });
  const fault = errors.at(0);
  if (!fault) return { file, rows: data };
  const line = text.slice(0, fault.index).split("\n").length;
  throw new InputError(
    `${file}, line ${line}: ${fault.message}. Close the quotes, and double any quote inside them.`,
    { file },
  );
}
