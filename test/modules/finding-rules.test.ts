import 'reflect-metadata';
import { markOf, marksWithin, WHOLE_POLICY } from '../../src/modules/findings/marks';
import { FindingStatus } from '../../src/modules/findings/finding-states';
import { nextStatusesOf, reasonToReopen } from '../../src/modules/findings/transitions';

const STATUSES = Object.values(FindingStatus);

test('no move by hand leads to NEW or RISK_ACCEPTED, and every status has a way on', () => {
  const moves = STATUSES.map((status) => nextStatusesOf({ status, stillPresent: true }));
  expect(moves.filter((targets) => targets.length === 0)).toEqual([]);
  expect(STATUSES.filter((status) => !moves.flat().includes(status))).toEqual([
    'NEW',
    'RISK_ACCEPTED',
  ]);
});

test.each([
  ['the same drift', true, false, ['RESOLVED']],
  ['further drift', true, true, ['RISK_ACCEPTED', 'RESOLVED', 'CLOSED']],
  ['drift that had gone', false, false, ['RESOLVED', 'CLOSED']],
])('%s reopens only what it should', (_what, stillPresent, hasGrown, expected) => {
  const reopened = STATUSES.filter((status) => reasonToReopen({ status, stillPresent }, hasGrown));
  expect(reopened).toEqual(expected);
});

test.each([
  ['settings/timeout', 'settings', true],
  ['settings/timeout', 'settings/timeout/unit', true],
  ['settings/timeout', 'settings/time', false],
  ['settings/rules[1]/port', 'settings/rules[0]', true],
  ['assignments/group/All staff', 'assignments/group/0a1b', true],
  ['description', 'assignments', false],
  ['description', WHOLE_POLICY, true],
])('drift at "%s" may hide behind an unread "%s": %s', (path, unread, expected) => {
  expect(marksWithin([markOf(path, 1)], [unread]).length > 0).toBe(expected);
});
