import { permissionsMissingIn } from '../../operations';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import type { PlanBasis } from '../safety/plan-basis';
import { digestOf } from '../scope/restore-scope';
import { isBlocker, type Check } from './checks';
import type { Step } from './step';

export function checkedColumns({ checks }: Step): Partial<RestoreItem> {
  return { storedChecks: checks, isBlocked: checks.some(isBlocker) };
}

export function previewedColumns(step: Step): Partial<RestoreItem> {
  return {
    ...checkedColumns(step),
    action: step.action,
    storedChanges: step.changes,
    previewDigest: step.digest,
    targetExternalId: step.live?.externalId ?? null,
  };
}

/** Of all that a preview of these steps shows to a person. */
export function digestOfShown(steps: readonly Step[]): string {
  const lines = steps.map(({ item, action, live, changes, checks }) =>
    digestOf([item.policyVersionId, action, live?.externalId, changes, checks]),
  );
  return digestOf(lines.sort());
}

/** `ofWhole` are the checks on the restore as a whole. */
export function findingsOf(
  steps: readonly Step[],
  ofWhole: readonly Check[],
): Pick<PlanBasis, 'blockingCount' | 'warningCount' | 'results' | 'summary'> {
  const checks = [...ofWhole, ...steps.flatMap((step) => step.checks)];
  const results = new Map<string, PlanBasis['results'][number]>();
  for (const check of checks) {
    const { code, severity } = check;
    const key = `${severity} ${code}`;
    const earlier = results.get(key);
    const missingPermissions = permissionsMissingIn([check, earlier ?? {}]);
    results.set(key, { code, severity, count: (earlier?.count ?? 0) + 1, missingPermissions });
  }
  const count = (wanted: RestoreAction): number =>
    steps.filter(({ action }) => action === wanted).length;
  return {
    blockingCount: checks.filter(isBlocker).length,
    warningCount: checks.filter((check) => !isBlocker(check)).length,
    results: [...results.values()].sort(
      (a, b) =>
        Number(isBlocker(b)) - Number(isBlocker(a)) ||
        b.count - a.count ||
        a.code.localeCompare(b.code),
    ),
    summary: {
      createCount: count(RestoreAction.CREATE),
      updateCount: count(RestoreAction.UPDATE),
      removeCount: count(RestoreAction.REMOVE),
      unchangedCount: count(RestoreAction.UNCHANGED),
      skipCount: count(RestoreAction.SKIP),
      manualCount: count(RestoreAction.MANUAL),
    },
  };
}
