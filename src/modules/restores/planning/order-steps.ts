import { findPolicyType, restoreOrder } from '../../../intune';
import { RestoreAction } from '../items/item-states';
import { SCOPE_TAGS } from './bind-references';
import { blocker, isBlocker } from './checks';
import { refersTo } from './plan-removal';
import type { Step } from './step';

const CIRCLE = 'needs it in turn. Restore one of them first';

/** Foundations come first, and whatever a policy points at comes before it. */
export function inOrder(steps: readonly Step[]): Step[] {
  const byStage = steps.toSorted(
    (a, b) => stageOf(a) - stageOf(b) || priorityOf(a) - priorityOf(b),
  );
  const byItemId = new Map(steps.map((step) => [step.item.id, step]));
  const removals = steps.filter(({ action }) => action === RestoreAction.REMOVE);
  const seen = new Set<Step>();
  const ordered = new Map<string, Step>();

  function place(step: Step): void {
    if (seen.has(step)) return;
    seen.add(step);
    const needed = neededBy(step, byItemId);
    // Removals are carried out from the last to the first.
    const { live, action } = step;
    if (live && action === RestoreAction.REMOVE)
      needed.push(...removals.filter((other) => other.live && refersTo(live, other.live)));
    needed.forEach(place);
    const placed = needed.map((other) => ordered.get(other.item.id) ?? inCircle(other));
    ordered.set(step.item.id, step.blueprint ? blockedWith(step, placed) : step);
  }
  byStage.forEach(place);
  return [...ordered.values()];
}

/** The items that it points at and that are yet to be created. */
function neededBy({ blueprint }: Step, byItemId: ReadonlyMap<string, Step>): Step[] {
  return [...(blueprint?.bindings.values() ?? [])].flatMap((binding) =>
    binding.state === 'item' && binding.id === null ? (byItemId.get(binding.itemId) ?? []) : [],
  );
}

/** For an item that is still waiting for the one that needs it. */
function inCircle(step: Step): Step {
  return { ...step, checks: [blocker('restore_dependency_failed', CIRCLE)] };
}

/** What needs a blocked item is blocked too. Only a role assignment cannot do without a scope tag. */
function blockedWith(step: Step, needed: readonly Step[]): Step {
  const needsTags = step.item.policyType === 'roleAssignments';
  const blocked = needed.find(
    ({ item, checks }) => (needsTags || item.policyType !== SCOPE_TAGS) && checks.some(isBlocker),
  );
  if (!blocked || step.checks.some(isBlocker)) return step;
  const why = blocked.checks[0]?.message === CIRCLE ? CIRCLE : 'is blocked';
  const check = blocker(
    'restore_dependency_failed',
    `It needs "${blocked.item.displayName}", which ${why}.`,
  );
  return { ...step, action: RestoreAction.SKIP, checks: [check, ...step.checks] };
}

function stageOf({ item, blueprint, live }: Step): number {
  const type = findPolicyType(item.policyType);
  return type ? restoreOrder(type, blueprint?.source ?? live ?? undefined) : 0;
}

/** A priority can be given only once the places before it are taken. */
function priorityOf({ blueprint }: Step): number {
  const priority = blueprint?.source.payload.priority;
  return typeof priority === 'number' ? priority : 0;
}
