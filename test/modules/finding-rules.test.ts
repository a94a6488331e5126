import 'reflect-metadata';
import { diffSnapshots, findPolicyType, toSnapshot, type JsonObject } from '../../src/intune';
import { marksOfChanges } from '../../src/modules/baselines/compare/mark-changes';
import {
  hasNewPlace,
  hasNewValue,
  markOf,
  marksWithin,
  WHOLE_POLICY,
} from '../../src/modules/findings/marks';
import { FindingStatus, OPEN_STATUSES } from '../../src/modules/findings/finding-states';
import { nextStatusesOf, reasonToReopen } from '../../src/modules/findings/transitions';
import { rulesPolicy } from '../support/rules-policy';

const STATUSES = Object.values(FindingStatus);

test('no move by hand leads to NEW or RISK_ACCEPTED, and every status has a way on', () => {
  const moves = STATUSES.map((status) => nextStatusesOf({ status, isStillPresent: true }));
  expect(moves.filter((targets) => targets.length === 0)).toEqual([]);
  expect(STATUSES.filter((status) => !moves.flat().includes(status))).toEqual([
    'NEW',
    'RISK_ACCEPTED',
  ]);
});

test('a finding is open until it is accepted, resolved or closed', () => {
  expect(STATUSES.filter((status) => !OPEN_STATUSES.includes(status))).toEqual([
    'RISK_ACCEPTED',
    'RESOLVED',
    'CLOSED',
  ]);
});

test.each([
  ['the same drift', true, false, ['RESOLVED']],
  ['further drift', true, true, ['RISK_ACCEPTED', 'RESOLVED', 'CLOSED']],
  ['drift that had gone', false, false, ['RESOLVED', 'CLOSED']],
])('%s reopens only what it should', (_what, isStillPresent, hasGrown, expected) => {
  const reopened = STATUSES.filter((status) =>
    reasonToReopen({ status, isStillPresent }, hasGrown),
  );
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

test.each([
  ['settings/timeout', 'settings/timeout', false],
  ['settings/timeout', 'settings/attempts', true],
  ['settings/timeout', WHOLE_POLICY, true],
  [WHOLE_POLICY, 'settings/timeout', false],
])('drift at "%s" has spread when it is at "%s": %s', (earlier, later, expected) => {
  expect(hasNewPlace([markOf(later, 2)], [markOf(earlier, 1)])).toBe(expected);
});

function policyWith(entries: string) {
  return toSnapshot(findPolicyType('configurationPolicies')!, {
    identity: 'rules',
    payload: rulesPolicy(entries) as JsonObject,
    assignments: [],
    references: [],
  });
}

test.each([
  ['a9 b9', 'a1 b9', 'b9 a1', false],
  ['a9 b9', 'a1 b1', 'a9 b1', false],
  ['a9', 'a1 x1', 'a1', false],
  ['a9', 'a9 x1 y2', 'a9 y2', false],
  ['a b', 'a1 b x1', 'a1 b', false],
  ['a9 b9', 'a1 b9', 'a9 b1', true],
  ['a9 b9', 'a1 b9', 'a1 b1', true],
  ['a9 b9', 'a9', 'b9', true],
  ['a b', 'a1 b', 'a b1', true],
  ['a9', 'a9 x1 y2', 'a9 x2 y1', true],
  ['a9', 'a9 x1', 'a9 x1 x1', true],
])('where "%s" is asked and "%s" accepted, "%s" is further drift: %s', (...row) => {
  const [asked, accepted, present, expected] = row;
  const baseline = policyWith(asked);
  const marksOf = (entries: string) =>
    marksOfChanges(diffSnapshots(baseline, policyWith(entries)).changes, baseline, '');
  expect(hasNewValue(marksOf(present), marksOf(accepted))).toBe(expected);
});
