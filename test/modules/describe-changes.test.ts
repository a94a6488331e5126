import { describeChanges } from '../../src/modules/audit';

test.each<[object, object, string]>([
  [{ at: new Date(0), tags: ['a'] }, { at: new Date(0), tags: ['a'] }, ''],
  [{ name: 'A' }, { name: 'A', isNew: false }, 'isNew from none to false'],
  [{ tags: ['a'] }, { tags: [] }, 'tags from ["a"] to []'],
  [{ sealedKey: 'one' }, { sealedKey: 'two' }, 'sealedKey'],
])('from %j to %j is "%s"', (before, after, expected) => {
  expect(describeChanges(before, after)).toBe(expected);
});
