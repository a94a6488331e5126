import {
  findingBadgeOf,
  restoreItemBadgeOf,
  runBadgeOf,
  scheduleBadgeOf,
} from '../../src/modules/dashboards/wording/badges';
import { cadenceOf } from '../../src/modules/dashboards/wording/sentences';
import { FindingStatus, GovernanceValidity } from '../../src/modules/findings';
import { OperationRunOutcome, OperationRunStatus } from '../../src/modules/operations';
import { RestoreItemOutcome, RestoreVerification } from '../../src/modules/restores';
import { DayOfWeek, ScheduleConcern, ScheduleFrequency } from '../../src/modules/schedules';

const running = { status: OperationRunStatus.RUNNING, outcome: OperationRunOutcome.PENDING };
const failed = { status: OperationRunStatus.COMPLETED, outcome: OperationRunOutcome.FAILED };
const written = (verification: RestoreVerification | null, needsFollowUp = false) =>
  restoreItemBadgeOf({ outcome: RestoreItemOutcome.APPLIED, verification }, needsFollowUp);
const present = { isStillPresent: true, isOverdue: false, validity: null };
const accepted = (validity: GovernanceValidity) =>
  findingBadgeOf({ ...present, status: FindingStatus.RISK_ACCEPTED, validity });
const overdue = findingBadgeOf({ ...present, status: FindingStatus.TRIAGED, isOverdue: true });
const resolved = (isStillPresent: boolean) =>
  findingBadgeOf({ ...present, status: FindingStatus.RESOLVED, isStillPresent });

test.each([
  ['Running', 'INFO', runBadgeOf(running, false)],
  ['Stalled', 'WARNING', runBadgeOf(running, true)],
  ['Failed', 'DANGER', runBadgeOf(failed, false)],
  ['Triaged, overdue', 'DANGER', overdue],
  ['Resolved, drift still present', 'WARNING', resolved(true)],
  ['Resolved', 'NEUTRAL', resolved(false)],
  ['Risk accepted, expiring', 'WARNING', accepted(GovernanceValidity.EXPIRING)],
  ['Risk accepted, lapsed', 'DANGER', accepted(GovernanceValidity.LAPSED)],
  ['Overdue', 'WARNING', scheduleBadgeOf(true, [ScheduleConcern.OVERDUE])],
  ['Disabled', 'NEUTRAL', scheduleBadgeOf(false, [])],
  ['Verified', 'SUCCESS', written(RestoreVerification.VERIFIED)],
  ['Written, needs follow-up', 'WARNING', written(RestoreVerification.VERIFIED, true)],
  ['Written, but differs', 'WARNING', written(RestoreVerification.DIFFERS)],
  ['Written, not verified', 'WARNING', written(RestoreVerification.UNVERIFIABLE)],
  ['Written, not verified', 'WARNING', written(null)],
])('a badge is no calmer than its facts: %s', (label, tone, badge) => {
  expect(badge).toEqual({ label, tone });
});

test('a weekly schedule names its days', () => {
  const daysOfWeek = [DayOfWeek.MONDAY, DayOfWeek.FRIDAY];
  const timing = { frequency: ScheduleFrequency.WEEKLY, timeOfDay: '02:30', timezone: 'UTC' };
  expect(cadenceOf({ ...timing, daysOfWeek })).toBe('Every Monday and Friday at 02:30 (UTC)');
});
