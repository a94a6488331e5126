import { Tone } from '../../core';
import { OperationRunStatus, type OperationRun } from '../../operations';
import { translationOf } from '../../reasons';
import { RunBannerKind, RunPageState } from './detail-states';
import type { RunBanner } from './detail.type';

export const CONTEXT_MISMATCH: RunBanner = {
  kind: RunBannerKind.CONTEXT_MISMATCH,
  tone: Tone.INFO,
  title: 'Not a run of the selected tenant',
  body: 'Nothing on this page speaks of the tenant that is selected.',
};

/** For a run that was blocked or reconciled, the banner is what states the cause. */
export function causeBannerOf(run: OperationRun, state: RunPageState): RunBanner | null {
  if (!run.reasonCode) return null;
  const { label: title, explanation: body } = translationOf(run.reasonCode, run.missingPermissions);
  if (state === RunPageState.BLOCKED) {
    return { kind: RunBannerKind.BLOCKED_PREREQUISITE, tone: Tone.WARNING, title, body };
  }
  if (state !== RunPageState.RECONCILED) return null;
  return { kind: RunBannerKind.RECONCILED, tone: Tone.DANGER, title, body };
}

export function staleBannerOf(run: OperationRun, state: RunPageState): RunBanner | null {
  if (state !== RunPageState.STALE) return null;
  const isQueued = run.status === OperationRunStatus.QUEUED;
  return {
    kind: RunBannerKind.STALE,
    tone: Tone.WARNING,
    title: isQueued ? 'No worker has taken it up' : 'Its worker has gone silent',
    body: isQueued
      ? 'It has waited far longer than usual. Workers may be stopped, or behind.'
      : 'It is marked as running, but may not be. Any progress shown is out of date.',
  };
}
