import type { ReasonCode } from '../../reasons';
import { RestoreCheckSeverity } from '../items/item-states';

/** One thing that the checks found about one item. */
export interface Check {
  code: ReasonCode;
  severity: RestoreCheckSeverity;
  message: string;
  /** The source's id of the group that a mapping would settle this with. */
  groupId?: string;
  missingPermissions?: readonly string[];
}

export function blocker(code: ReasonCode, message: string): Check {
  return { code, severity: RestoreCheckSeverity.BLOCKING, message };
}

export function warning(code: ReasonCode, message: string): Check {
  return { code, severity: RestoreCheckSeverity.WARNING, message };
}

export function isBlocker({ severity }: Pick<Check, 'severity'>): boolean {
  return severity === RestoreCheckSeverity.BLOCKING;
}
