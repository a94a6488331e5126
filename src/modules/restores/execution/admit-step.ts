import type { SettingChange } from '../../../intune';
import { storableText } from '../../../platform/database/rows';
import type { ReasonCode } from '../../reasons';
import { RestoreAction, RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { isAssignment } from '../planning/compare';
import { isBlocker, type Check } from '../planning/checks';
import type { Step } from '../planning/plan-restore';
import { checkedColumns, previewedColumns } from '../planning/planning.job';

const { PENDING, WRITING, APPLIED, REFUSED, FAILED } = RestoreItemOutcome;

const WITHOUT_WRITING: Partial<Record<RestoreAction, RestoreItemOutcome>> = {
  UNCHANGED: RestoreItemOutcome.UNCHANGED,
  SKIP: RestoreItemOutcome.SKIPPED,
  MANUAL: RestoreItemOutcome.MANUAL,
};

export const CHANGED_SINCE_PREVIEW = {
  code: 'restore_changed_since_preview',
  message: 'It, or something that it refers to, changed in the tenant after the preview.',
} as const;

export function because({
  code,
  message,
}: {
  code: ReasonCode;
  message: string;
}): Partial<RestoreItem> {
  return { reasonCode: code, message: storableText(message) };
}

/** Holds a fresh plan against the preview. An item that it leaves open may be written. */
export function admit(step: Step): Partial<RestoreItem> {
  const { item } = step;
  const obstacle = step.checks.find(isBlocker);
  if (item.outcome !== PENDING) return readmit(step, obstacle);

  const checked = checkedColumns(step);
  if (obstacle) return { ...checked, outcome: REFUSED, ...because(obstacle) };
  const outcome = WITHOUT_WRITING[step.action];
  if (outcome) return { ...checked, outcome, targetExternalId: step.live?.externalId ?? null };
  if (step.digest === item.previewDigest) return checked;
  return { ...checked, outcome: REFUSED, ...because(CHANGED_SINCE_PREVIEW) };
}

export function rehearse(step: Step): Partial<RestoreItem> {
  const obstacle = step.checks.find(isBlocker);
  if (obstacle) return { ...previewedColumns(step), outcome: REFUSED, ...because(obstacle) };
  const outcome = WITHOUT_WRITING[step.action] ?? RestoreItemOutcome.SIMULATED;
  return { ...previewedColumns(step), outcome };
}

/** For an item that an earlier attempt began. */
function readmit(step: Step, obstacle: Check | undefined): Partial<RestoreItem> {
  const { item, live } = step;
  const awaitsAssignments = item.assignmentOutcome === RestoreAssignmentOutcome.PENDING;
  if (item.outcome !== WRITING && !(item.outcome === APPLIED && awaitsAssignments)) return {};

  const isOurs = item.action === RestoreAction.CREATE ? isAsCreated(step) : isOnPreviewedPath(step);
  const objection = obstacle ?? (isOurs ? null : CHANGED_SINCE_PREVIEW);
  if (!objection) return { targetExternalId: item.targetExternalId ?? live?.externalId ?? null };
  return item.outcome === WRITING
    ? { outcome: FAILED, ...because(objection) }
    : { assignmentOutcome: RestoreAssignmentOutcome.WITHHELD, ...because(objection) };
}

/** Whether it only lacks something. Anything else is a namesake's, or somebody's later work. */
function isAsCreated({ blueprint, changes, live }: Step): boolean {
  if (!live) return true;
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
