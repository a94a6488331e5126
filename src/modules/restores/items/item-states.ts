import { defineEnum } from '../../core';

export enum RestoreAction {
  CREATE = 'CREATE',
  UPDATE = 'UPDATE',
  REMOVE = 'REMOVE',
  UNCHANGED = 'UNCHANGED',
  SKIP = 'SKIP',
  MANUAL = 'MANUAL',
}

defineEnum(RestoreAction, 'RestoreAction', 'What a restore would do with one policy.', {
  CREATE: 'The tenant lacks it, so it is created.',
  UPDATE: "The tenant's policy differs, and is overwritten.",
  REMOVE: 'An undo deletes what its restore created.',
  UNCHANGED: 'The tenant already has it like this.',
  SKIP: 'It is left out. Its checks say why.',
  MANUAL: 'Microsoft does not let an app write it, so a person has to.',
});

export enum RestoreItemOutcome {
  PENDING = 'PENDING',
  WRITING = 'WRITING',
  APPLIED = 'APPLIED',
  UNCHANGED = 'UNCHANGED',
  SIMULATED = 'SIMULATED',
  SKIPPED = 'SKIPPED',
  MANUAL = 'MANUAL',
  REFUSED = 'REFUSED',
  FAILED = 'FAILED',
  INTERRUPTED = 'INTERRUPTED',
  NOT_ATTEMPTED = 'NOT_ATTEMPTED',
}

defineEnum(RestoreItemOutcome, 'RestoreItemOutcome', 'What became of one policy in a restore.', {
  PENDING: 'Its turn has not come.',
  WRITING: 'It is being written.',
  APPLIED: 'Microsoft accepted it. `verification` says whether it reads back the same.',
  UNCHANGED: 'Nothing needed writing.',
  SIMULATED: 'A dry run would have written it.',
  SKIPPED: 'It was left out, as previewed.',
  MANUAL: 'It is left for a person to do.',
  REFUSED: 'It was not written, because the tenant is no longer as previewed.',
  FAILED: 'Writing it failed. It may be written in part.',
  INTERRUPTED: 'The run ended while it was being written, so its state is unknown.',
  NOT_ATTEMPTED: 'The run ended before its turn.',
});

export enum RestoreAssignmentOutcome {
  UNTOUCHED = 'UNTOUCHED',
  PENDING = 'PENDING',
  APPLIED = 'APPLIED',
  WITHHELD = 'WITHHELD',
  FAILED = 'FAILED',
}

defineEnum(RestoreAssignmentOutcome, 'RestoreAssignmentOutcome', 'What became of assignments.', {
  UNTOUCHED: 'They were already right, are unknown, or are outside the scope.',
  PENDING: 'They follow once every policy is written.',
  APPLIED: 'Microsoft accepted them.',
  WITHHELD: 'They were not written, because the policy is not known to be whole or unchanged.',
  FAILED: 'Writing them failed, or the run ended first.',
});

export enum RestoreVerification {
  VERIFIED = 'VERIFIED',
  DIFFERS = 'DIFFERS',
  UNVERIFIABLE = 'UNVERIFIABLE',
}

defineEnum(RestoreVerification, 'RestoreVerification', 'What reading a written policy showed.', {
  VERIFIED: 'It reads back as intended.',
  DIFFERS: 'It reads back otherwise. See `remainingChanges`.',
  UNVERIFIABLE: 'It could not be read back whole.',
});

export enum RestoreCheckSeverity {
  BLOCKING = 'BLOCKING',
  WARNING = 'WARNING',
}

defineEnum(RestoreCheckSeverity, 'RestoreCheckSeverity', 'How much a finding of a check weighs.', {
  BLOCKING: 'The restore cannot be executed until this is mended or left out of its scope.',
  WARNING: 'The restore can be executed, with care.',
});
