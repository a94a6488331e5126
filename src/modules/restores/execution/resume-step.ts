import type { SettingChange } from '../../../intune';
import { RestoreAction, RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { isBlocker } from '../planning/checks';
import { isAssignment } from '../planning/compare';
import { desiredState } from '../planning/desired-state';
import type { Step } from '../planning/step';
import { because, CHANGED_SINCE_PREVIEW, type Objection } from './objections';
import { isExactlyAsSent } from './ownership';

const { WRITING, APPLIED, FAILED } = RestoreItemOutcome;

/** Decides whether an item that an earlier attempt began may be carried on with. */
export function resume(step: Step): Partial<RestoreItem> {
  const { item, live } = step;
  const awaitsAssignments = item.assignmentOutcome === RestoreAssignmentOutcome.PENDING;
  if (item.outcome !== WRITING && !(item.outcome === APPLIED && awaitsAssignments)) return {};

  const objection = step.checks.find(isBlocker) ?? whyNotOurs(step);
  if (!objection) return { targetExternalId: item.targetExternalId ?? live?.externalId ?? null };
  return item.outcome === WRITING
    ? { outcome: FAILED, ...because(objection) }
    : { assignmentOutcome: RestoreAssignmentOutcome.WITHHELD, ...because(objection) };
}

function whyNotOurs(step: Step): Objection | null {
  const { item, live, blueprint } = step;
  if (item.action !== RestoreAction.CREATE) {
    return isOnPreviewedPath(step) ? null : CHANGED_SINCE_PREVIEW;
  }
  if (!live) return null;
  if (item.targetExternalId) return isOnlyUnfinished(step) ? null : CHANGED_SINCE_PREVIEW;
  if (blueprint && isExactlyAsSent(live, desiredState(blueprint))) return null;
  const message =
    'The restore broke off before it learned the id of what it was creating. ' +
    `${live.externalId ?? 'A policy'} has the same name but is not as it was sent, and is left alone.`;
  return { code: 'restore_ownership_unproven', message };
}

/** For what the restore is known to have created. Any other difference is somebody's later work. */
function isOnlyUnfinished({ blueprint, changes }: Step): boolean {
  // Until its follow-up calls are made, such a type shows Microsoft's defaults.
  const mayHoldDefaults = blueprint?.type.write.followUps !== undefined;
  return changes.every(
    (change) => change.kind === 'ADDED' || (mayHoldDefaults && !isAssignment(change)),
  );
}

/** Whether all that is left to overwrite was in the preview, and so is nobody's later work. */
function isOnPreviewedPath({ item, action, changes }: Step): boolean {
  if (action !== item.action) return action === RestoreAction.UNCHANGED;
  const keyOf = ({ path, before }: SettingChange): string => JSON.stringify([path, before]);
  const previewed = new Set(item.storedChanges?.map(keyOf));
  return changes.every((change) => previewed.has(keyOf(change)));
}
