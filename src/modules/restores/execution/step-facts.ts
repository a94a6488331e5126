import { findPolicyType, type PolicyType } from '../../../intune';
import { RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import type { Binding } from '../planning/bind-references';
import type { Step } from '../planning/step';

/** The other items of the restore that it points at. */
export function dependenciesOf({ blueprint }: Step): Extract<Binding, { state: 'item' }>[] {
  return [...(blueprint?.bindings.values() ?? [])].filter((binding) => binding.state === 'item');
}

export function isSettled({ item }: Step): boolean {
  const { outcome, assignmentOutcome } = item;
  return (
    outcome === RestoreItemOutcome.APPLIED &&
    [RestoreAssignmentOutcome.APPLIED, RestoreAssignmentOutcome.UNTOUCHED].includes(
      assignmentOutcome,
    )
  );
}

export function typeOf({ item }: Step): PolicyType {
  const type = findPolicyType(item.policyType);
  if (!type) throw new Error(`Restore item ${item.id} was admitted without a catalog type.`);
  return type;
}

export function idOf({ item }: Step): string {
  if (!item.targetExternalId) throw new Error(`Restore item ${item.id} has no target.`);
  return item.targetExternalId;
}
