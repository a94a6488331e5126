import { storableText } from '../../../platform/database/rows';
import type { RestoreItem } from '../items/restore-item.entity';
import type { Check } from '../planning/checks';

/** Why an item is not, or not wholly, put in place. */
export type Objection = Pick<Check, 'code' | 'message'>;

export const CHANGED_SINCE_PREVIEW: Objection = {
  code: 'restore_changed_since_preview',
  message: 'It, or something that it refers to, changed in the tenant after the preview.',
};

export function because({ code, message }: Objection): Partial<RestoreItem> {
  return { reasonCode: code, message: storableText(message) };
}
