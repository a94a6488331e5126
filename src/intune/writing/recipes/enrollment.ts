import { textOf, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import { ASSIGN_SINGLY, assignAction, post, type WriteRecipe } from '../recipe';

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
    if (odataTypeOf(payload) === 'deviceEnrollmentNotificationConfiguration') {
      return 'Its messages are kept in templates that only Intune can make.';
    }
    return action === 'create' && isDefault(payload)
      ? 'Each tenant has its own default, which can be changed but not created.'
      : null;
  },
};

export const termsRecipe: Partial<WriteRecipe> = {
  assign: ASSIGN_SINGLY,
  // New terms need a version. An update sends none, as a higher one makes everyone accept again.
  shape: (body, { live }) => (live ? body : { ...body, version: 1 }),
};
