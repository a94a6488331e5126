import { RestoreItemOutcome, type RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { isBlocker, type Check } from '../planning/checks';
import type { Step } from '../planning/step';
import { checkedColumns, previewedColumns } from '../planning/record-plan';
import { because, CHANGED_SINCE_PREVIEW } from './objections';
import { resume } from './resume-step';

const { PENDING, REFUSED } = RestoreItemOutcome;

const WITHOUT_WRITING: Partial<Record<RestoreAction, RestoreItemOutcome>> = {
  UNCHANGED: RestoreItemOutcome.UNCHANGED,
  SKIP: RestoreItemOutcome.SKIPPED,
  MANUAL: RestoreItemOutcome.MANUAL,
};

/** Holds a fresh plan against the preview. An item that it leaves open may be written. */
export function admit(step: Step): Partial<RestoreItem> {
  const { item } = step;
  if (item.outcome !== PENDING) return resume(step);

  const obstacle = step.checks.find(isBlocker);
  const checked = checkedColumns(step);
  if (obstacle) return { ...checked, outcome: REFUSED, ...because(obstacle) };
  const outcome = WITHOUT_WRITING[step.action];
  if (outcome) return { ...checked, outcome, targetExternalId: step.live?.externalId ?? null };
  if (step.digest === item.previewDigest) return { ...checked, ...unforeseenIn(step) };
  return { ...checked, outcome: REFUSED, ...because(CHANGED_SINCE_PREVIEW) };
}

/** A date can pass between the preview and the run. Nobody has then confirmed that it is moved. */
function unforeseenIn({ item, checks }: Step): Partial<RestoreItem> | undefined {
  const isAdaptation = ({ code }: Check): boolean => code === 'restore_value_adapted';
  const [first, ...others] = checks.filter(isAdaptation);
  const shownCount = item.storedChecks.filter(isAdaptation).length;
  return first && others.length >= shownCount ? because(first) : undefined;
}

export function rehearse(step: Step): Partial<RestoreItem> {
  const obstacle = step.checks.find(isBlocker);
  if (obstacle) return { ...previewedColumns(step), outcome: REFUSED, ...because(obstacle) };
  const outcome = WITHOUT_WRITING[step.action] ?? RestoreItemOutcome.SIMULATED;
  return { ...previewedColumns(step), outcome };
}
