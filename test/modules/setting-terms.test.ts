import { termOf, termsOf, toIndexed } from '../../src/modules/setting-search/terms';

test.each([
  ['settings/group[1]/child', 5, 'CHILD', '5', true],
  ['settings/group[1]/child', 5, 'settings/group/child', null, true],
  ['settings/group[1]/child', 5, 'group', null, true],
  ['settings/group[1]/child', 5, 'group', '5', false],
  ['settings/child', 15, 'child', '5', false],
  ['settings/child', 5, 'chil', null, false],
  ['settings/mode', 'mode_1', 'mode', '1', true],
  ['settings/mode', 'mode_1', 'mode', 'mode_1', true],
  ['omaSettings/./Device/Lock', true, './Device/Lock', 'True', true],
  ['hosts', ['a', 'b'], 'hosts', 'b', true],
  ['script', 'x'.repeat(600), 'script', null, true],
])('%s, case %#', (path, stored, setting, value, expected) => {
  const terms = termsOf(toIndexed({ path, value: stored, secret: false }));
  expect(terms.includes(termOf({ setting, value }))).toBe(expected);
});
