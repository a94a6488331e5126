import { textOf, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import { assignAction, post, type WriteRecipe } from '../recipe';

function isDefault({ id, priority }: JsonObject): boolean {
  return priority === 0 || (textOf(id)?.includes('_Default') ?? false);
}

export const enrollmentRecipe: Partial<WriteRecipe> = {
  readOnly: ['priority'],
  assign: assignAction('enrollmentConfigurationAssignments'),
  isTenantWide: isDefault,
  followUps: (payload, { live }) => {
    const { priority } = payload;
    if (typeof priority !== 'number' || priority === live?.priority) return [];
    return isDefault(payload) || (live && isDefault(live))
      ? []
      : [post('setPriority', { priority })];
  },
  manualReason: (payload, action) => {
    if (odataTypeOf(payload)?.startsWith('deviceEnrollmentPlatformRestriction')) {
      return 'Microsoft lets only a signed-in administrator change platform restrictions.';
    }
    return action === 'create' && isDefault(payload)
      ? 'Each tenant has its own default, which can be changed but not created.'
      : null;
  },
};
