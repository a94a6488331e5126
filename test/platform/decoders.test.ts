import fc from 'fast-check';
import { InputError } from '../../src/platform/errors';
import { fromGlobalId, toGlobalId } from '../../src/platform/ids';
import { decodeCursor, encodeCursor } from '../../src/platform/paging/cursor';

const seeded = { seed: 20_260_615, numRuns: 500 };
const base64 = (text: string) => Buffer.from(text).toString('base64url');

test('a global id has exactly one spelling', () => {
  fc.assert(
    fc.property(fc.uuid(), fc.string({ minLength: 1 }), (id, extra) => {
      const globalId = toGlobalId('Tenant', id);
      expect(fromGlobalId(globalId)).toEqual({ typeName: 'Tenant', id });
      expect(fromGlobalId(globalId + extra)).toBeNull();
    }),
    seeded,
  );
});

test('a cursor gives back its values', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer(), fc.uuid(), (...values) => {
      const cursor = encodeCursor('Order', values);
      expect(decodeCursor(cursor, 'Order', ['text', 'int', 'uuid'])).toEqual(values);
    }),
    seeded,
  );
});

test.each(['0000-01-01T00:00:00Z', `2026-01-01T00:00:00.${'1'.repeat(200)}Z`])(
  'a cursor with a time that PostgreSQL would refuse is an input error',
  (time) => {
    const cursor = encodeCursor('Order', [time]);
    expect(() => decodeCursor(cursor, 'Order', ['timestamptz'])).toThrow(InputError);
  },
);

test('anything else as a cursor is an input error', () => {
  const forged = fc
    .array(fc.jsonValue())
    .map((values) => base64(JSON.stringify(['Order', ...values])));
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), fc.json().map(base64), forged),
      (cursor) => {
        expect(() => decodeCursor(cursor, 'Order', ['timestamptz', 'uuid'])).toThrow(InputError);
      },
    ),
    seeded,
  );
});
