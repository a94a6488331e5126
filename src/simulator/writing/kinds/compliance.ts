import { objectOf, objectsOf, textOf, withNewId, type GraphObject } from '../../protocol';
import { demand, demandParameters, listIn } from '../refusal';
import type { Change, ChildRules, WriteRules } from '../rules';
import { SETTINGS_CATALOG } from './configuration';

function scheduled(rules: GraphObject[]): GraphObject[] {
  const actionsOf = (rule: GraphObject): GraphObject[] =>
    objectsOf(rule.scheduledActionConfigurations);
  const blocks = rules.flatMap(actionsOf).filter(({ actionType }) => actionType === 'block');
  demand(blocks.length === 1, 'A compliance policy must have exactly one block action.');
  return rules.map((rule) => {
    demand(rule.ruleName, "A scheduled action needs a 'ruleName'.");
    const scheduledActionConfigurations = actionsOf(rule).map(withNewId);
    return withNewId({ ...rule, ruleName: null, scheduledActionConfigurations });
  });
}

function scheduleFrom(parameter: string): Change {
  return (draft, body) => {
    demandParameters(body, [parameter]);
    draft.scheduledActionsForRule = scheduled(listIn(body, parameter));
  };
}

const scheduleInline: Change = (draft, body) => {
  draft.scheduledActionsForRule = scheduled(objectsOf(body.scheduledActionsForRule));
};

/** A script that is too new to be read cannot be used yet either. */
const demandScript: Change = (_draft, body, tenant) => {
  const id = textOf(objectOf(body.deviceCompliancePolicyScript).deviceComplianceScriptId);
  demand(
    !id || tenant.visible('deviceComplianceScripts', id).has(id),
    `No script has the id ${id}.`,
  );
};

const localizedNotificationMessages: ChildRules = {
  accept(message, siblings, template) {
    const locale = textOf(message.locale).toLowerCase();
    demand(locale, "A message needs a 'locale'.");
    const isTaken = siblings.some((sibling) => textOf(sibling.locale).toLowerCase() === locale);
    demand(!isTaken, `The template already has a message for ${locale}.`, 409);
    if (message.isDefault) {
      template.defaultLocale = message.locale;
      for (const sibling of siblings) sibling.isDefault = false;
    }
    return withNewId(message);
  },
  checkPatch: ({ isDefault }) => demand(isDefault !== false, "'isDefault' can only be set."),
};

export const COMPLIANCE_RULES: Record<string, WriteRules> = {
  deviceCompliancePolicies: {
    abstract: true,
    inline: ['scheduledActionsForRule'],
    onCreate: scheduleInline,
    onSave: demandScript,
    actions: { scheduleActionsForRules: scheduleFrom('deviceComplianceScheduledActionForRules') },
  },
  compliancePolicies: {
    ...SETTINGS_CATALOG,
    inline: ['settings', 'scheduledActionsForRule'],
    onSave(draft, body, tenant) {
      if (body.scheduledActionsForRule) scheduleInline(draft, body, tenant);
    },
    actions: { setScheduledActions: scheduleFrom('scheduledActions') },
  },
  notificationMessageTemplates: {
    builtIn: { is: ({ displayName }) => displayName === 'EnrollmentNotificationInternalMEO' },
    onCreate: (draft) => demand(!draft.defaultLocale, "'defaultLocale' cannot be set on create."),
    children: { localizedNotificationMessages },
  },
};
