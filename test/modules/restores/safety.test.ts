import fc from 'fast-check';
import { RestoreRunStatus } from '../../../src/modules/restores';
import { assessSafety, type SafetyFacts } from '../../../src/modules/restores/safety/assess-safety';
import {
  asPreview,
  withPreview,
  type PreviewBasis,
} from '../../../src/modules/restores/safety/confirmation';
import { PLAN_FORMAT, type PlanBasis } from '../../../src/modules/restores/safety/plan-basis';
import {
  digestsOf,
  fingerprintOf,
  type RestoreScope,
} from '../../../src/modules/restores/scope/restore-scope';

const scope: RestoreScope = {
  backupSetId: 'set',
  backupItemIds: ['a', 'b'],
  versionsDigest: null,
  pinnedDirectoryId: null,
  groupMapping: [
    { sourceGroupId: 'one', targetGroupId: 'SKIP' },
    { sourceGroupId: 'two', targetGroupId: 'other' },
  ],
  includeAssignments: true,
  isDryRun: false,
};
const fingerprintWith = (changes: Partial<RestoreScope>, tenantId = 'tenant') =>
  fingerprintOf({ tenantId, scope: { ...scope, ...changes } });

const basis = (changes: Partial<PlanBasis> = {}) =>
  ({
    format: PLAN_FORMAT,
    fingerprint: fingerprintWith({}),
    digests: digestsOf(scope),
    scopeRevision: 1,
    directoryId: 'directory',
    plannedAt: '2026-06-15T12:00:00.000Z',
    blockingCount: 0,
    warningCount: 0,
    results: [],
    ...changes,
  }) as PlanBasis;

function assess(
  checkBasis: PlanBasis | null,
  preview: PlanBasis | null,
  rest: Partial<SafetyFacts> = {},
  status = RestoreRunStatus.DRAFT,
) {
  const previewBasis = preview && asPreview(preview, 'shown', null);
  return assessSafety({
    restore: { status, scope, scopeRevision: 1, checkBasis, previewBasis },
    directoryId: 'directory',
    hasCapability: true,
    writesEnabled: true,
    providerAvailable: true,
    ...rest,
  });
}

test('every input changes the fingerprint, and their order does not', () => {
  const changed: RestoreScope = {
    backupSetId: 'another',
    backupItemIds: null,
    versionsDigest: 'versions',
    pinnedDirectoryId: 'directory',
    groupMapping: scope.groupMapping.slice(1),
    includeAssignments: false,
    isDryRun: true,
  };
  const all = Object.entries(changed).map(([key, value]) => fingerprintWith({ [key]: value }));
  all.push(fingerprintWith({}), fingerprintWith({}, 'another tenant'));
  const reordered = {
    backupItemIds: ['b', 'a', 'b'],
    groupMapping: scope.groupMapping.toReversed(),
  };

  expect(new Set(all).size).toBe(all.length);
  expect(fingerprintWith(reordered)).toBe(fingerprintWith({}));
});

test.each([
  [{ format: PLAN_FORMAT - 1 }, 'STALE', []],
  [{ directoryId: 'another' }, 'INVALIDATED', ['connection_changed']],
  [
    { format: 0, digests: digestsOf({ ...scope, backupSetId: 'old' }) },
    'INVALIDATED',
    ['scope_mismatch', 'backup_set_changed'],
  ],
])('checks made with %j are %s, and keep their counts', (changes, state, invalidationReasons) => {
  expect(assess(basis({ ...changes, blockingCount: 2 }), basis())).toMatchObject({
    state: 'RISKY',
    checksIntegrity: { state, invalidationReasons, blockingCount: 2, rerunRequired: true },
  });
});

test.each([
  [null, 'NOT_GENERATED'],
  [basis({ format: PLAN_FORMAT - 1 }), 'STALE'],
])('a preview that is missing or of another version is risky: %#', (preview, state) => {
  expect(assess(basis(), preview)).toMatchObject({ state: 'RISKY', previewIntegrity: { state } });
});

test('a restore that has been submitted is no longer ready, and no cause for alarm', () => {
  expect(assess(basis(), basis(), {}, RestoreRunStatus.FAILED)).toMatchObject({
    state: 'BLOCKED',
    tone: 'NEUTRAL',
    executionReadiness: { allowed: false, blockingReasons: ['already_submitted'] },
    primaryNextAction: 'review_result',
  });
});

test('a fingerprint confirms one preview of one scope, whatever came between', () => {
  const previews = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom('x', 'y', 'z')));

  fc.assert(
    fc.property(previews, (history) => {
      const confirmed = new Map<string, string>();
      let preview: PreviewBasis | null = null;
      for (const [fingerprint, shown] of history) {
        preview = asPreview(basis({ fingerprint }), shown, preview);
        const handedOut = withPreview(fingerprint, preview);
        expect(confirmed.get(handedOut) ?? fingerprint + shown).toBe(fingerprint + shown);
        confirmed.set(handedOut, fingerprint + shown);
      }
      expect(confirmed.size).toBe(new Set(history.map(String)).size);
    }),
    { seed: 1 },
  );
});

test('a blocker that only the preview holds asks for a new preview once later checks are clean', () => {
  const blocked = (plannedAt: string) => basis({ blockingCount: 1, plannedAt });

  expect(assess(basis(), blocked('2026-06-15T11:00:00.000Z'))).toMatchObject({
    state: 'BLOCKED',
    primaryNextAction: 'regenerate_preview',
  });
  expect(assess(basis(), blocked('2026-06-15T13:00:00.000Z'))).toMatchObject({
    state: 'BLOCKED',
    primaryNextAction: 'adjust_scope',
  });
});

test('it is ready exactly when nothing at all speaks against it', () => {
  const warned = { warningCount: 1, results: [{ code: 'a_warning' }] } as Partial<PlanBasis>;
  const flawed = [null, basis(warned), basis({ blockingCount: 1 }), basis({ scopeRevision: 0 })];
  const clean = basis();
  const anyBasis = fc.oneof(fc.constant(clean), fc.constantFrom(...flawed));
  const gates = fc.record({
    hasCapability: fc.boolean(),
    writesEnabled: fc.boolean(),
    providerAvailable: fc.boolean(),
  });

  fc.assert(
    fc.property(anyBasis, anyBasis, gates, (checks, preview, rest) => {
      const isClean = checks === clean && preview === clean && Object.values(rest).every(Boolean);
      const { state, positiveClaimSuppressed, primaryIssueCode } = assess(checks, preview, rest);
      expect([state === 'READY', !positiveClaimSuppressed, !primaryIssueCode]).toEqual([
        isClean,
        isClean,
        isClean,
      ]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
