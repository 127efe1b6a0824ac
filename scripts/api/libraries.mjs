// The declarations behind each library's public entries.
import { join, resolve, sep } from "node:path";
import ts from "typescript";
import { libraries } from "../workspace.mjs";

const OPTIONS = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));
const section = (title, texts) => `## ${title}\n\n\`\`\`ts\n${texts.join("\n\n")}\n\`\`\`\n`;

function declarationFile(specifier, folder) {
  const from = join(folder, "consumer.mts");
  const { resolvedModule } = ts.resolveModuleName(
    ...[specifier, from, OPTIONS, ts.sys, undefined, undefined, ts.ModuleKind.ESNext],
  );
  if (resolvedModule?.extension === ".d.ts") return resolvedModule.resolvedFileName;
  throw new Error(`${specifier} has no built declarations. Run "pnpm build" first.`);
}

/** Leaves out what no user sees: private members, and the files that types come from. */
function print(declaration) {
  const keyword = ts.isVariableDeclaration(declaration) ? "const " : "";
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
  return (keyword + text)
    .replace(/^(export )?(declare )?/, "")
    .replace(/import\("[^"]+"\)\./g, "")
    .replace(/^ +(#private|private (?!constructor)).*\n/gm, "")
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
}

const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes("/node_modules/");
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);

/** The symbols that `starts` name, directly or not, and that no public entry exports. */
function findUnexported(starts, exported, symbolAt) {
  const found = new Set();
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) ? symbolAt(node) : undefined;
    const declarations = symbol?.declarations?.filter(isOurs).filter((d) => d.parent && isTopLevel(d));
    if (declarations?.length && !exported.has(symbol) && !found.has(symbol)) {
      found.add(symbol);
      declarations.forEach(visit);
    }
    ts.forEachChild(node, visit);
  };
  for (const symbol of starts) symbol.declarations.forEach(visit);
  return [...found].sort(byName);
}

function describe(symbol, name = symbol.name, folder = undefined) {
  const file = resolve(symbol.declarations[0].getSourceFile().fileName);
  const owner = libraries.find((library) => file.startsWith(library.folder + sep));
  return [
    ...(name === symbol.name ? [] : [`// Exported as ${name}`]),
    ...(folder && owner && owner.folder !== folder ? [`// From ${owner.name}`] : []),
    ...symbol.declarations.map(print),
  ].join("\n");
}

/** Pairs of a file name and its report. */
export function reportLibraries() {
  const entries = libraries.flatMap(({ folder, entries }) =>
    entries
      .filter(({ isPublic }) => isPublic)
      .map(({ specifier }) => ({ folder, specifier, file: declarationFile(specifier, folder) })),
  );
  const program = ts.createProgram(entries.map(({ file }) => file), OPTIONS);
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const symbolAt = (node) => original(checker.getSymbolAtLocation(node));
  for (const entry of entries) {
    entry.exports = checker.getExportsOfModule(symbolAt(program.getSourceFile(entry.file)));
  }
  const symbolsOf = (some) => some.flatMap(({ exports }) => exports.map(original));
  const exported = new Set(symbolsOf(entries));

  return libraries.map(({ name, shortName, folder }) => {
    const own = entries.filter((entry) => entry.folder === folder);
    const sections = own.map(({ specifier, exports }) =>
      section(
        `\`${specifier}\``,
        exports.toSorted(byName).map((symbol) => describe(original(symbol), symbol.name, folder)),
      ),
    );
    const unexported = findUnexported(symbolsOf(own), exported, symbolAt).map((s) => describe(s));
    if (unexported.length > 0) sections.push(section("Named above, but not exported", unexported));
    const title = `# ${name}\n\nWritten by \`pnpm api-report\`.\n`;
    return [`${shortName}.md`, [title, ...sections].join("\n")];
  });
}
