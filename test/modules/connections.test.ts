import { ConnectionStatus, missingIntuneLicence } from '../../src/modules/connections';
import { callsForCheck, refusalIn } from '../../src/modules/connections/weigh-run';
import type { ConnectionFacts, EndedRun } from '../../src/modules/connections/weigh-run';
import { OperationRunOutcome, OperationRunType } from '../../src/modules/operations';
import { GraphFailure, type GraphFailureCode } from '../../src/microsoft';
import { shift } from '../../src/platform/clock';

const { VERIFIED, INCOMPLETE, FAILED } = ConnectionStatus;
const { BACKUP, BACKUP_IMPORT, RESTORE_EXECUTION } = OperationRunType;
const checkedAt = new Date('2026-06-15T12:00Z');
const verified: ConnectionFacts = {
  status: VERIFIED,
  reasonCode: null,
  checkedAt,
  connectedAt: checkedAt,
  missingPermissions: [],
};
const run: EndedRun = {
  type: BACKUP,
  outcome: OperationRunOutcome.SUCCEEDED,
  startedAt: checkedAt,
  reasonCodes: [],
  missingPermissions: null,
};

test.each<[string[], Partial<EndedRun>, Partial<ConnectionFacts>, string | undefined]>([
  [['provider_secret_expired'], {}, {}, FAILED],
  [['provider_consent_missing'], { type: RESTORE_EXECUTION }, {}, FAILED],
  [['provider_permission_missing', 'provider_sign_in_failed'], {}, { status: INCOMPLETE }, FAILED],
  [['provider_permission_missing'], {}, {}, INCOMPLETE],
  [['provider_not_licensed'], {}, {}, INCOMPLETE],
  [['provider_permission_missing'], { type: RESTORE_EXECUTION }, {}, undefined],
  [['provider_permission_missing'], {}, { status: FAILED }, undefined],
  [['provider_throttled', 'capture_incomplete'], {}, {}, undefined],
  [['provider_secret_expired'], { startedAt: shift(checkedAt, -1) }, {}, undefined],
  [['provider_secret_expired'], {}, { checkedAt: null }, FAILED],
  [
    ['provider_secret_expired'],
    {},
    { checkedAt: null, connectedAt: shift(checkedAt, 1) },
    undefined,
  ],
  [
    ['provider_permission_missing'],
    { missingPermissions: ['A'] },
    { status: INCOMPLETE, missingPermissions: ['A'] },
    undefined,
  ],
  [
    ['provider_permission_missing'],
    { missingPermissions: ['B'] },
    { status: INCOMPLETE, missingPermissions: ['A'] },
    INCOMPLETE,
  ],
])(
  '%j in a run with %j makes a connection with %j %s',
  (reasonCodes, ofRun, ofConnection, status) => {
    const refusal = refusalIn({ ...run, reasonCodes, ...ofRun }, { ...verified, ...ofConnection });
    expect(refusal?.status).toBe(status);
  },
);

test.each<[Partial<EndedRun>, Partial<ConnectionFacts>, boolean]>([
  [{}, { status: FAILED }, true],
  [{}, { status: INCOMPLETE, missingPermissions: null }, true],
  [{}, { status: INCOMPLETE, missingPermissions: ['Group.Read.All'] }, true],
  [{ outcome: OperationRunOutcome.PARTIALLY_SUCCEEDED }, { status: INCOMPLETE }, false],
  [{ outcome: OperationRunOutcome.PARTIALLY_SUCCEEDED }, { status: FAILED }, true],
  [{}, {}, false],
  [{ type: BACKUP_IMPORT }, { status: FAILED }, false],
  [{ outcome: OperationRunOutcome.FAILED }, { status: FAILED }, false],
])('a run with %j has a connection with %j checked again: %s', (ofRun, ofConnection, expected) => {
  expect(callsForCheck({ ...run, ...ofRun }, { ...verified, ...ofConnection })).toBe(expected);
});

test.each<[(GraphFailureCode | null)[], boolean]>([
  [['provider_not_licensed', 'provider_permission_missing'], true],
  [['provider_not_licensed', null], false],
  [['provider_unavailable'], false],
  [[], false],
])('Intune reads that end in %j show a missing licence: %s', (codes, expected) => {
  const reads = codes.map((code) => ({
    service: 'intune' as const,
    failure: code && new GraphFailure(code, 'Refused.'),
  }));
  expect(missingIntuneLicence([...reads, { service: 'entra', failure: null }]) !== null).toBe(
    expected,
  );
});
