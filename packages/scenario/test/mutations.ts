import fc from "fast-check";

const piece = fc.oneof(
  fc
    .string({ unit: fc.constantFrom(..."[]{}:,;.-&*!|>'\"\\#%?< \r\n\t0ex") })
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
);

/** The bytes of a text, with a few stretches replaced. */
export const mutations = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), piece), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, put]) =>
          Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]),
        Buffer.from(text),
      ),
    );
