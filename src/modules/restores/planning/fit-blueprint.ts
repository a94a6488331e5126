import { fitPayload, type Misfit, type PolicySnapshot } from '../../../intune';
import { blocker, warning, type Check } from './checks';
import { compare, isAssignment } from './compare';
import { desiredState, type Blueprint } from './desired-state';

export interface Fitting {
  blueprint: Blueprint;
  /** Where the blueprint departs from the backup. */
  departures: Check[];
  /** What matters only if the content is written. */
  doubts: Check[];
}

const CODES = {
  refused: 'restore_not_offered',
  doubtful: 'restore_may_be_refused',
  manual: 'restore_manual_step',
  adapted: 'restore_value_adapted',
  migrated: 'restore_may_be_migrated',
} as const;

export function checkOf({ kind, message }: Misfit): Check {
  return (kind === 'refused' ? blocker : warning)(CODES[kind], message);
}

/** Aims at what Microsoft takes, so that the preview, the write and the read-back agree. */
export function fitBlueprint(planned: Blueprint, live: PolicySnapshot | null, now: Date): Fitting {
  const { type, source } = planned;
  const { payload, misfits } = fitPayload(type, source.payload, {
    live: live?.payload ?? null,
    now,
  });
  const departures = misfits.filter(({ kind }) => kind !== 'doubtful').map(checkOf);
  const objection = whyNotAssigned(planned, live);
  if (objection) departures.push(warning('restore_assignments_left_out', objection));
  // Writing some of the assignments could reach further than all of them do.
  const assignments = objection ? null : source.assignments;
  return {
    blueprint: { ...planned, source: { ...source, payload, assignments } },
    departures,
    doubts: misfits.filter(({ kind }) => kind === 'doubtful').map(checkOf),
  };
}

function whyNotAssigned(blueprint: Blueprint, live: PolicySnapshot | null): string | null {
  const { write } = blueprint.type;
  if (!write.whyNotAssignable) return null;
  const desired = desiredState(blueprint);
  const reason = write.whyNotAssignable(desired.assignments ?? [], live?.payload ?? null);
  return reason && compare(live, desired).changes.some(isAssignment) ? reason : null;
}
