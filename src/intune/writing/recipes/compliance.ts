import { objectsIn, omit, type JsonObject } from '../../json';
import { entriesOf, post, type WriteRecipe } from '../recipe';
import { withWritableSettings } from './settings';

/** What the admin center gives every new policy. Graph refuses a policy without such an action. */
const MARK_NONCOMPLIANT = { actionType: 'block', gracePeriodHours: 0 };

/** Graph wants one rule, under a name that it never reads back. */
function scheduledRules(payload: JsonObject): JsonObject[] {
  const actions = objectsIn(payload.scheduledActionsForRule).flatMap((rule) =>
    entriesOf(rule.scheduledActionConfigurations),
  );
  const blocks = actions.some(({ actionType }) => actionType === 'block');
  const scheduledActionConfigurations = blocks ? actions : [MARK_NONCOMPLIANT, ...actions];
  return [{ ruleName: 'PasswordRequired', scheduledActionConfigurations }];
}

/** A backup that holds no actions leaves the tenant's own alone. */
function holdsActions(payload: JsonObject): boolean {
  return objectsIn(payload.scheduledActionsForRule).length > 0;
}

export const complianceRecipe: Partial<WriteRecipe> = {
  shape: (body, { live }) =>
    live
      ? omit(body, ['scheduledActionsForRule'])
      : { ...body, scheduledActionsForRule: scheduledRules(body) },
  followUps: (payload, { live }) => {
    if (!live || !holdsActions(payload)) return [];
    const body = { deviceComplianceScheduledActionForRules: scheduledRules(payload) };
    return [post('scheduleActionsForRules', body)];
  },
};

export const settingsComplianceRecipe: Partial<WriteRecipe> = {
  updateMethod: 'PUT',
  readOnly: ['scheduledActionsForRule'],
  shape: withWritableSettings,
  followUps: (payload) =>
    holdsActions(payload)
      ? [post('setScheduledActions', { scheduledActions: scheduledRules(payload) })]
      : [],
};
