import { manualReason, type PolicySnapshot } from '../../../intune';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { checkLink, compareWithLink } from './action-links';
import { checkContent, checkForeignSecrets, checkPermissions } from './check-content';
import { checkShortfall, whyNotUpdatable } from './check-content';
import { boundSelectors, checkReach, checkSelector } from './check-reach';
import { checkReferences } from './check-references';
import { blocker, warning } from './checks';
import { compare, isAssignment } from './compare';
import { desiredState, type Blueprint } from './desired-state';
import { fitBlueprint } from './fit-blueprint';
import type { Match } from './match-targets';
import type { PlanFacts } from './plan-facts';
import { skip, writesContent, type Decision } from './step';

const { CREATE, UPDATE, UNCHANGED, MANUAL } = RestoreAction;

/** Decides on a policy that is to be put in place. `original` is as the backup has it. */
export function planWrite(
  facts: PlanFacts,
  item: RestoreItem,
  match: Match,
  original: PolicySnapshot,
  planned: Blueprint,
): Decision {
  const { scope, target } = facts;
  const live = match.live?.snapshot ?? null;
  const { blueprint, departures, doubts } = fitBlueprint(planned, live, facts.now);
  const { type, source, bindings } = blueprint;
  const desired = desiredState(blueprint);
  const comparison = compareWithLink(live, desired);
  const { changes, unknown } = comparison;
  const differs = !live || changes.length > 0;
  const manual =
    manualReason(type, source, live ? 'update' : 'create') ??
    (live && whyNotUpdatable(type, changes));
  if (manual && differs) {
    return { action: MANUAL, checks: [warning('restore_manual_step', manual)], changes };
  }
  if (source.evidence.source !== 'full' && !manual) {
    const gaps = source.evidence.warnings.join(' ') || 'The backup holds no more than its name.';
    return skip(blocker('restore_content_missing', gaps));
  }
  const [failure] = match.live?.failures ?? [];
  const isHalfRead = live?.evidence.source === 'metadata_only' || unknown.some(isAssignment);
  if (failure && (differs || isHalfRead)) {
    const lacking = checkPermissions(type, target);
    return skip(lacking[0] ?? blocker('restore_target_unreadable', failure.message));
  }

  const checks = [
    ...checkReferences(source, bindings, changes),
    ...checkShortfall(original, live, comparison, scope.includeAssignments),
    ...departures,
  ];
  if (!differs && departures.some(({ code }) => code !== 'restore_value_adapted')) {
    return { action: MANUAL, checks, changes: compare(live, desiredState(planned)).changes };
  }
  if (!differs) return { action: UNCHANGED, checks, blueprint };

  checks.push(...checkPermissions(type, target));
  if (writesContent({ live, changes })) {
    checks.push(...checkContent(type, source, live), ...checkForeignSecrets(item, source));
    checks.push(...doubts, ...checkLink(type, source, live, changes));
  }
  if (live) checks.push(...checkReach(desired, changes));
  checks.push(...boundSelectors(facts, blueprint).flatMap((it) => checkSelector(facts, it)));
  if (match.by === 'name') {
    checks.push(warning('restore_matched_by_name', 'It overwrites a policy of the same name.'));
  }
  if (match.by === 'namesake') {
    checks.push(warning('restore_name_repeated', 'Each of them is created.'));
  }
  return { action: live ? UPDATE : CREATE, checks, changes, blueprint };
}
