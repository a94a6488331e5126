import fc from 'fast-check';

/** `FUZZ_SCALE=100 FUZZ_SEED=7 npx jest fuzz` searches further than the suite can. */
export function fuzzing(cases: number) {
  const { FUZZ_SEED = '20261221', FUZZ_SCALE = '1' } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: Math.ceil(cases * Number(FUZZ_SCALE)) };
}

export function holds<Value>(
  cases: number,
  values: fc.Arbitrary<Value>,
  check: (value: Value) => Promise<unknown>,
) {
  const property = fc.asyncProperty(values, async (value) => void (await check(value)));
  return fc.assert(property, fuzzing(cases));
}

export const PROTOTYPE_KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'toJSON'];

/** Text that has broken parsers, drivers and patterns elsewhere. */
export const awkwardText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.constantFrom('', ' ', '\0', 'a\0b', '\ud800', '\udc00a', '\uFEFF', '\\u0000', '\r\n', 'İ'),
  fc.constantFrom('%', '%zz', "'", '$&', ':ids', '{a,"b}', '../..', 'x'.repeat(3000)),
  fc.constantFrom(...PROTOTYPE_KEYS),
);

const byteEdit = fc.record({
  at: fc.noBias(fc.nat()),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 4, 30, Infinity),
  insert: fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...'"{}[],:\\\n\0&*!-#|').map((character) => Buffer.from(character)),
    fc.constant(Buffer.alloc(4, 0xff)),
  ),
  /** Keeps the length, and so the offsets that an archive holds. */
  overwrite: fc.boolean(),
});

/** A function that flips, inserts, drops and cuts off bytes. */
export const byteDamage = fc.array(byteEdit, { minLength: 1, maxLength: 3 }).map(
  (edits) => (original: Buffer) =>
    edits.reduce((bytes, { at, remove, insert, overwrite }) => {
      const start = at % (bytes.length + 1);
      const end = start + (overwrite ? insert.length : remove);
      return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(end)]);
    }, original),
);
