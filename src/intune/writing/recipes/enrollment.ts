import { textOf, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import { isExclusion } from '../../references';
import { ASSIGN_SINGLY, assignAction, post, type WriteRecipe } from '../recipe';

function isDefault({ id, priority }: JsonObject): boolean {
  return priority === 0 || (textOf(id)?.includes('_Default') ?? false);
}

/** Graph is reported to keep an exclusion on these as an assignment to the excluded group. */
function whyNotAssignable(assignments: readonly JsonObject[]): string | null {
  return assignments.some(isExclusion)
    ? 'It excludes a group, which Intune may take as including it.'
    : null;
}

/** Some tenants let only a signed-in administrator change these. */
function mayBeRestricted(payload: JsonObject): boolean {
  const subtype = odataTypeOf(payload);
  if (subtype === 'deviceEnrollmentLimitConfiguration') return isDefault(payload);
  return subtype === 'deviceEnrollmentWindowsHelloForBusinessConfiguration';
}

export const enrollmentRecipe: Partial<WriteRecipe> = {
  // Writes in quick succession have left two configurations with one priority for good.
  spacingMs: 3000,
  whyNotAssignable,
  fit: (payload) => {
    const message = 'Microsoft may let only a signed-in administrator change it.';
    return { payload, misfits: mayBeRestricted(payload) ? [{ kind: 'doubtful', message }] : [] };
  },
  readOnly: ['priority'],
  assign: assignAction('enrollmentConfigurationAssignments'),
  isTenantWide: isDefault,
  followUps: (payload, { live }) => {
    const { priority } = payload;
    if (typeof priority !== 'number' || priority === live?.priority) return [];
    if (isDefault(payload) || (live && isDefault(live))) return [];
    // Graph refuses a place that no configuration holds, such as that of a deleted one.
    return [{ ...post('setPriority', { priority }), bestEffort: true }];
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
  whyNotAssignable,
  // New terms need a version. An update sends none, as a higher one makes everyone accept again.
  shape: (body, { live }) => (live ? body : { ...body, version: 1 }),
};
