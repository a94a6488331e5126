import { defineEnum, Tone, type Badge } from '../core';

export enum OperationRunStatus {
  QUEUED = 'QUEUED',
  RUNNING = 'RUNNING',
  COMPLETED = 'COMPLETED',
}

defineEnum(OperationRunStatus, 'OperationRunStatus', 'How far a run is. Completed is not good.', {
  QUEUED: 'Waiting for a worker.',
  RUNNING: 'A worker has it.',
  COMPLETED: 'It has ended; `outcome` says how.',
});

export enum OperationRunOutcome {
  PENDING = 'PENDING',
  SUCCEEDED = 'SUCCEEDED',
  PARTIALLY_SUCCEEDED = 'PARTIALLY_SUCCEEDED',
  BLOCKED = 'BLOCKED',
  FAILED = 'FAILED',
  SKIPPED = 'SKIPPED',
  CANCELLED = 'CANCELLED',
}

defineEnum(OperationRunOutcome, 'OperationRunOutcome', 'How a run ended.', {
  PENDING: 'It has not ended.',
  SUCCEEDED: 'It did everything that it set out to do.',
  PARTIALLY_SUCCEEDED: 'It did some of its work; `failures` names the rest.',
  BLOCKED: 'Something has to be set up or granted before it can work.',
  FAILED: 'It produced nothing usable.',
  SKIPPED: 'It was deliberately not carried out.',
  CANCELLED: 'Someone stopped it.',
});

export const STATUS_BADGES: Record<OperationRunStatus, Badge> = {
  QUEUED: { label: 'Queued', tone: Tone.INFO },
  RUNNING: { label: 'Running', tone: Tone.INFO },
  COMPLETED: { label: 'Completed', tone: Tone.NEUTRAL },
};

export const OUTCOME_BADGES: Record<OperationRunOutcome, Badge> = {
  PENDING: { label: 'Pending', tone: Tone.NEUTRAL },
  SUCCEEDED: { label: 'Succeeded', tone: Tone.SUCCESS },
  PARTIALLY_SUCCEEDED: { label: 'Partly succeeded', tone: Tone.WARNING },
  BLOCKED: { label: 'Blocked', tone: Tone.WARNING },
  FAILED: { label: 'Failed', tone: Tone.DANGER },
  SKIPPED: { label: 'Skipped', tone: Tone.WARNING },
  CANCELLED: { label: 'Cancelled', tone: Tone.NEUTRAL },
};
