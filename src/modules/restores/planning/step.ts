import type { PolicySnapshot, SettingChange } from '../../../intune';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import type { Check } from './checks';
import { isAssignment } from './compare';
import type { Blueprint } from './desired-state';

/** What a restore would do with one item, given the target as it is now. */
export interface Step {
  item: RestoreItem;
  action: RestoreAction;
  checks: Check[];
  changes: SettingChange[];
  live: PolicySnapshot | null;
  /** Null for a removal, and where planning stopped short. */
  blueprint: Blueprint | null;
  /** Of all in the target that the step depends on. */
  digest: string;
}

export type Decision = Pick<Step, 'action' | 'checks'> &
  Partial<Pick<Step, 'changes' | 'blueprint'>>;

export function skip(check: Check): Decision {
  return { action: RestoreAction.SKIP, checks: [check] };
}

export function writesContent({ live, changes }: Pick<Step, 'live' | 'changes'>): boolean {
  return !live || !changes.every(isAssignment);
}
