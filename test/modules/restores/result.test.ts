import { assessResult, RestoreRunStatus } from '../../../src/modules/restores';
import type { RestoreTally } from '../../../src/modules/restores';

const { DRAFT, RUNNING, CANCELLED, COMPLETED, PARTIAL, FAILED } = RestoreRunStatus;

function assess(status: RestoreRunStatus, rest = {}) {
  const tally = { followUpCount: 0 } as RestoreTally;
  return assessResult({ status, isDryRun: false, tally, reasonCode: null, ...rest });
}

test.each([
  [DRAFT, {}, 'NOT_EXECUTED', 'NEUTRAL', false],
  [RUNNING, { tally: null }, 'NOT_EXECUTED', 'NEUTRAL', false],
  [CANCELLED, {}, 'NOT_EXECUTED', 'NEUTRAL', false],
  [COMPLETED, {}, 'COMPLETED', 'SUCCESS', false],
  [COMPLETED, { tally: { followUpCount: 1 } }, 'COMPLETED_WITH_FOLLOW_UP', 'WARNING', true],
  [PARTIAL, {}, 'PARTIAL', 'DANGER', true],
  [FAILED, {}, 'FAILED', 'DANGER', true],
  [COMPLETED, { isDryRun: true }, 'NOT_EXECUTED', 'NEUTRAL', false],
  [PARTIAL, { isDryRun: true }, 'NOT_EXECUTED', 'WARNING', true],
  [FAILED, { isDryRun: true }, 'NOT_EXECUTED', 'WARNING', true],
])('%s with %j is %s, in the tone %s', (status, rest, state, tone, followUpRequired) => {
  const result = assess(status, rest);

  expect(result).toMatchObject({ state, tone, followUpRequired });
  expect(result.primaryCauseFamily !== 'NONE').toBe(followUpRequired);
});

test.each([
  [null, 'EXECUTION_FAILURE'],
  ['run_tenant_archived', 'EXECUTION_FAILURE'],
  ['run_initiator_not_allowed', 'WRITE_GATE_OR_RBAC'],
  ['provider_unavailable', 'PROVIDER_OPERABILITY'],
  ['restore_target_unreadable', 'PROVIDER_OPERABILITY'],
  ['provider_request_rejected', 'ITEM_LEVEL_FAILURE'],
  ['restore_reads_back_differently', 'ITEM_LEVEL_FAILURE'],
  ['restore_filter_unresolved', 'MISSING_DEPENDENCY_OR_MAPPING'],
  ['restore_secret_masked', 'PAYLOAD_QUALITY'],
  ['restore_ownership_unproven', 'SCOPE_MISMATCH'],
])('the cause %s is of the family %s', (reasonCode, family) => {
  expect(assess(FAILED, { reasonCode }).primaryCauseFamily).toBe(family);
});
