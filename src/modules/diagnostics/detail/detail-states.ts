import { defineEnum } from '../../core';

export enum RunPageState {
  IN_PROGRESS = 'IN_PROGRESS',
  STALE = 'STALE',
  RECONCILED = 'RECONCILED',
  BLOCKED = 'BLOCKED',
  FAILED = 'FAILED',
  DIAGNOSTIC_HEAVY = 'DIAGNOSTIC_HEAVY',
  LIMITED_OR_UNAVAILABLE = 'LIMITED_OR_UNAVAILABLE',
  FOLLOW_UP_REQUIRED = 'FOLLOW_UP_REQUIRED',
  TRUSTWORTHY = 'TRUSTWORTHY',
}

defineEnum(RunPageState, 'RunPageState', "The situation that a run's page shows.", {
  IN_PROGRESS: 'It is queued or running, and on time.',
  STALE: 'It is queued or running, and seems stuck.',
  RECONCILED: 'It never reported an end, so TenantAtlas closed it.',
  BLOCKED: 'It lacked a prerequisite.',
  FAILED: 'It failed.',
  DIAGNOSTIC_HEAVY: 'It has a result that falls short for several causes, which its sections show.',
  LIMITED_OR_UNAVAILABLE: 'Its artifact has gaps or is out of use, or there is no result.',
  FOLLOW_UP_REQUIRED: 'It has a usable result, and leaves something to do.',
  TRUSTWORTHY: 'Decisions can rest on its result, and nothing is wrong.',
});

export enum RunBannerKind {
  CONTEXT_MISMATCH = 'CONTEXT_MISMATCH',
  BLOCKED_PREREQUISITE = 'BLOCKED_PREREQUISITE',
  STALE = 'STALE',
  RECONCILED = 'RECONCILED',
}

defineEnum(RunBannerKind, 'RunBannerKind', 'Why a run has a banner.', {
  CONTEXT_MISMATCH: 'It is not a run of the selected tenant.',
  BLOCKED_PREREQUISITE: 'It lacked a prerequisite.',
  STALE: 'It seems stuck.',
  RECONCILED: 'It never reported an end, so TenantAtlas closed it.',
});

export enum RunGroupKey {
  GUIDANCE = 'GUIDANCE',
  LIFECYCLE = 'LIFECYCLE',
  TIMING = 'TIMING',
  METADATA = 'METADATA',
}

defineEnum(RunGroupKey, 'RunGroupKey', 'What a group of supporting facts is about.', {
  GUIDANCE: 'How to read the result.',
  LIFECYCLE: 'Retries, reconciliation and the state of the tenant.',
  TIMING: 'When things happened.',
  METADATA: 'Who asked for what.',
});
