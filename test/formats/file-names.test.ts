import fc from 'fast-check';
import { PathNamer, safeFileName } from '../../src/formats/writing/file-names';

test.each([
  ['Wi-Fi: "Staff" <EU>?', 'Wi-Fi_ _Staff_ _EU__'],
  ['..\\..\\up', '_._.._up'],
  ['NUL', '_NUL'],
  ['com1.backup', '_com1.backup'],
  ['Ends badly. ', 'Ends badly'],
  ['Edge_Settings', 'Edge_Settings_'],
  [' ', 'Unnamed'],
  ['😀'.repeat(200), '😀'.repeat(35)],
])('%s is written as %s', (name, expected) => {
  expect(safeFileName(name)).toBe(expected);
});

test('paths never collide, whatever their case or spelling of accents', () => {
  const unit = fc.constantFrom('a', 'A', 'é', 'e\u0301', ' (2)', '/', '_', '.', ' ');
  const property = fc.property(
    fc.array(fc.string({ unit, maxLength: 3 }), { maxLength: 40 }),
    (names) => {
      const namer = new PathNamer();
      const paths = names.map((name) => namer.claim('Folder', name).normalize().toLowerCase());
      expect(new Set(paths).size).toBe(names.length);
      expect(paths.filter((path) => path.split('/').length !== 2)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 7 });
});
