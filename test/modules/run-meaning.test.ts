import { Scope } from '../../src/modules/core';
import { pageStateOf } from '../../src/modules/diagnostics/detail/page-state';
import { assessRun } from '../../src/modules/diagnostics/meaning/assess-run';
import { chooseNextStep } from '../../src/modules/diagnostics/meaning/choose-next-step';
import type { RunFacts } from '../../src/modules/diagnostics/meaning/run-meaning';
import type { Viewpoint } from '../../src/modules/navigation';
import { OperationRunOutcome } from '../../src/modules/operations';
import { REGISTERED_REASONS } from '../../src/modules/reasons/registry';
import { newId } from '../../src/platform/ids';

const viewer = { scope: Scope.UNRESTRICTED, settings: { appUrl: '' } } as Viewpoint;
const place = { workspaceId: newId(), tenantId: newId() };

function read(run: object, rest: object = {}) {
  const ended = { status: 'COMPLETED', outcome: 'SUCCEEDED', reasonCode: null, reconciledAt: null };
  const facts = {
    run: { ...place, ...ended, counts: [], storedFailures: [], ...run },
    isStale: false,
    isBaselineReplaced: false,
    artifact: null,
    backup: null,
    lostCount: 0,
    isDriftAccepted: false,
    restore: null,
    ...rest,
  } as unknown as RunFacts;
  const meaning = assessRun(facts);
  const step = chooseNextStep(viewer, facts, meaning).text;
  return { state: pageStateOf(facts, meaning), tone: meaning.tone, step };
}

test('whatever its reason, a run that fell short is never green or said to need no action', () => {
  const outcomes = Object.values(OperationRunOutcome).filter((it) => !/^(SUCC|PEND)/.test(it));
  const calm = ['INVENTORY_SYNC', 'BASELINE_COMPARE'].flatMap((type) =>
    outcomes
      .flatMap((outcome) => REGISTERED_REASONS.map(({ code }) => ({ outcome, reasonCode: code })))
      .map((ending) => ({ ...ending, ...read({ type, ...ending }) }))
      .filter(({ state, tone, step }) => /TRUSTWORTHY|SUCCESS|No action/.test(state + tone + step)),
  );
  expect(calm).toEqual([]);
});

const quality = { hasDegradations: false, summaryMessage: '', positiveClaimBoundary: '' };
const restoreWith = (followUpRequired: boolean) => ({
  restore: { resultAttention: { followUpRequired, primaryNextAction: 'Create the group.' } },
});
const checksWith = (key: string) => ({ type: 'RESTORE_CHECKS', counts: [{ key, value: 1 }] });

test.each([
  ['a backup that is gone', { type: 'BACKUP' }, {}, 'LIMITED_OR_UNAVAILABLE'],
  [
    'an archived backup',
    { type: 'BACKUP' },
    { backup: { set: { archivedAt: new Date(0) }, quality } },
    'LIMITED_OR_UNAVAILABLE',
  ],
  ['checks that found a blocker', checksWith('blockers'), restoreWith(false), 'FOLLOW_UP_REQUIRED'],
  ['checks that found a warning', checksWith('warnings'), restoreWith(false), 'FOLLOW_UP_REQUIRED'],
  [
    'checks of a discarded restore',
    { type: 'RESTORE_CHECKS' },
    { restore: {} },
    'LIMITED_OR_UNAVAILABLE',
  ],
  [
    'a restore with follow-up',
    { type: 'RESTORE_EXECUTION' },
    restoreWith(true),
    'FOLLOW_UP_REQUIRED',
  ],
])('success is not enough for %s', (_what, run, rest, state) => {
  const reading = read(run, rest);
  expect(reading).toMatchObject({ state, tone: 'WARNING' });
  expect(reading.step).not.toBe('No action needed');
});
