import { InputError } from "@vagile/core";
import {
  checkMatrix,
  formatMatrixMarket,
  fromDense,
  fromEntries,
  parseMatrixMarket,
  slice,
  toDense,
} from "@vagile/sparse";
import { formatMatrixMarketHeader, formatMatrixMarketRows } from "@vagile/sparse/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { refusal } from "../../core/test/refusal.js";

const textOf = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body.replaceAll(";", "\n")}\n`;
const format = (matrix) => [...formatMatrixMarket(matrix)].join("");
const GENERAL = "coordinate real general";
const FORMS = [
  [
    GENERAL,
    "% note;;2 3 3;2 1 -.5;1\t3  1E2 % why;2 1 2.",
    [
      [0, 0, 100],
      [1.5, 0, 0],
    ],
  ],
  [
    "coordinate integer symmetric",
    "2 2 2;1 1 4;2 1 -3",
    [
      [4, -3],
      [-3, 0],
    ],
  ],
  [
    "Coordinate Pattern Symmetric",
    "2 2 1;1 2",
    [
      [0, 1],
      [1, 0],
    ],
  ],
  [
    "coordinate real skew-symmetric",
    "2 2 1;2 1 5",
    [
      [0, -5],
      [5, 0],
    ],
  ],
  [
    "array real general",
    "2 3;1;2;0;4;5;6",
    [
      [1, 0, 5],
      [2, 4, 6],
    ],
  ],
  [
    "array integer symmetric",
    "2 2;1;2;3",
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    "array real skew-symmetric",
    "3 3;1;2;3",
    [
      [0, -1, -2],
      [1, 0, -3],
      [2, 3, 0],
    ],
  ],
  [GENERAL, "0 0 0", []],
];

it.each(FORMS)("reads %s, with any line ending", (kind, body, dense) => {
  const text = textOf(kind, body);
  const variants = [
    text,
    text.trimEnd(),
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    text.replaceAll("\n", "\r"),
  ];
  for (const variant of variants) expect(toDense(parseMatrixMarket(variant))).toEqual(dense);
});

it.each([
  ["coordinate complex general", "1 1 0", 1, '"complex"'],
  ["array pattern general", "1 1", 1, '"pattern"'],
  ["coordinate real", "1 1 0", 1, "symmetry is missing"],
  [GENERAL, "2 2", 2, "entries must be a whole number"],
  [GENERAL, "2 2 2000000000;1 1 1", 2, "entries are promised"],
  [GENERAL, "2000000000 2 1;1 1 1", 2, "too large"],
  ["array real general", "90000 90000;1", 2, "entries are promised"],
  ["array real symmetric", "1 2;1;2", 2, "must be square"],
  [GENERAL, "2 2 1;% note;0 1 1", 4, "from 1 to 2, got 0"],
  [GENERAL, "2 2 1;1 1.0 1", 3, 'got "1.0"'],
  [GENERAL, "2 2 1;1 1 0,5", 3, '"0,5"'],
  [GENERAL, "2 2 1;1 1 0x10", 3, '"0x10"'],
  [GENERAL, "2 2 1;1 1 1e999", 3, "finite"],
  [GENERAL, "2 2 1;1 1;1", 3, "got nothing"],
  [GENERAL, "2 2 1;1 1 1 7", 3, '"7" is one word too many'],
  [GENERAL, "2 2 2;1 1 1", 3, "after 1 of 2"],
  [GENERAL, "2 2 1;1 1 1;2 2 1", 4, "follows the 1 entries"],
  ["coordinate integer general", "1 1 1;1 1 0.5", 3, 'put "real"'],
  ["coordinate real symmetric", "2 2 2;2 1 1;1 2 1", 4, "one triangle"],
  ["coordinate real skew-symmetric", "2 2 1;1 1 3", 3, "diagonal, got 3"],
])("refuses %s: %s", (kind, body, line, message) => {
  const text = textOf(kind, body).replaceAll("\n", "\r\n");
  const error = refusal(() => parseMatrixMarket(text, { file: "p.mtx" }));
  expect(error.file).toBe("p.mtx");
  expect(error.message).toContain(`p.mtx, line ${line}: `);
  expect(error.message).toContain(message);
});

it("gives a valid matrix or an InputError for any damaged text", () => {
  const insert = fc.constantFrom(
    "",
    " ",
    "\n",
    "\r",
    "%",
    "-",
    "0",
    "9",
    "e",
    ".",
    "\0",
    "é",
    "99999999999",
  );
  const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(2), insert), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...FORMS), edits, ([kind, body], changes) => {
      let text = textOf(kind, body);
      for (const [back, cut, added] of changes) {
        const at = Math.max(0, text.length - back);
        text = text.slice(0, at) + added + text.slice(at + cut);
      }
      let matrix;
      try {
        matrix = parseMatrixMarket(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      checkMatrix(matrix);
    }),
    { numRuns: 2000 },
  );
});

it("round-trips every double", () => {
  const value = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constant(-0));
  fc.assert(
    fc.property(fc.array(value), (values) => {
      const rowIndices = values.map((_, at) => at * 11);
      const colIndices = values.map((_, at) => 999 - at);
      const matrix = fromEntries({ rows: 200, cols: 1000, rowIndices, colIndices, values });
      expect(parseMatrixMarket(format(matrix))).toEqual(matrix);
    }),
  );
});

it("writes the same text in many chunks, and from blocks of rows", () => {
  const indices = [...Array(100).keys()];
  const matrix = fromDense(indices.map((row) => indices.map((col) => Math.sin(row * col) / 1e5)));
  const blocks = [0, 50].flatMap((first) => [
    ...formatMatrixMarketRows(slice(matrix, { rows: indices.slice(first, first + 50) }), first),
  ]);
  expect(blocks.length).toBeGreaterThan(2);
  expect(formatMatrixMarketHeader(100, 100, matrix.values.length) + blocks.join("")).toBe(
    format(matrix),
  );
  expect(parseMatrixMarket(format(matrix))).toEqual(matrix);
});
