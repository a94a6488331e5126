import { DEVICE_GROUP } from '../../collections';
import { objectOf, objectsOf, objectsWithin, textOf, typeOf, withNewId } from '../../protocol';
import type { GraphObject } from '../../protocol';
import type { SimulatedTenant } from '../../tenant';
import { demand, demandParameters, demandType, listIn, optionalListIn, Refusal } from '../refusal';
import type { Change, WriteRules } from '../rules';

const ENCRYPTED_TYPES = ['omaSettingString', 'omaSettingStringXml', 'omaSettingBase64'];
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/** Like Graph, takes a placeholder for a real value. */
const encryptOmaSettings: Change = (draft, body) => {
  if (!body.omaSettings) return;
  for (const setting of objectsOf(draft.omaSettings)) {
    demand(!setting.secretReferenceValueId, 'SecretReferenceValueId is invalid in a request.');
    demand(!setting.isEncrypted, "The property 'isEncrypted' is read-only.");
    const isXml = typeOf(setting) === 'omaSettingStringXml';
    demand(
      !isXml || BASE64.test(textOf(setting.value)),
      "Cannot convert the value to 'Edm.Binary'.",
    );
    if (typeOf(draft) === 'windows10CustomConfiguration') {
      setting.isEncrypted = ENCRYPTED_TYPES.includes(typeOf(setting));
    }
  }
};

const windowsPrivacyAccessControls: Change = (draft, body) => {
  demand(typeOf(draft) === 'windows10GeneralConfiguration', 'This type has no privacy controls.');
  draft.privacyAccessControls = listIn(body, 'windowsPrivacyAccessControls').map(withNewId);
};

function demandTemplate(templateId: unknown, tenant: SimulatedTenant): GraphObject {
  const id = textOf(templateId);
  const template = tenant.template(id);
  demand(template, `The template ${id} was not found.`, 404);
  demand(!template.isDeprecated, `The template ${id} is deprecated.`);
  return template;
}

function templateIdsIn(value: unknown): unknown[] {
  return objectsWithin(value).flatMap(
    (part) => part.settingInstanceTemplateId ?? part.settingValueTemplateId ?? [],
  );
}

/** The ids must be the template's, down to their case. */
const demandTemplateIds: Change = (draft, _body, tenant) => {
  const { settingTemplates } =
    tenant.template(textOf(objectOf(draft.templateReference).templateId)) ?? {};
  if (!settingTemplates) return;
  const offered = templateIdsIn(settingTemplates);
  const isKnown = templateIdsIn(draft.settings).every((id) => offered.includes(id));
  demand(isKnown, 'Invalid Reference id found in Policy created from Template.');
};

const setEnrollmentTimeDeviceMembershipTarget: Change = (draft, body, tenant) => {
  demand(!tenant.refusesDeviceGroups, 'An internal server error has occurred.', 500);
  demand(!draft[DEVICE_GROUP], 'The policy has a device group already.');
  const [target] = listIn(body, 'enrollmentTimeDeviceMembershipTargets');
  demand(target?.targetType === 'staticSecurityGroup', 'The target must be a static group.');
  demand(tenant.groups.has(textOf(target.targetId)), 'The group was not found.');
  draft[DEVICE_GROUP] = target.targetId;
};

const clearEnrollmentTimeDeviceMembershipTarget: Change = (draft, _body, tenant) => {
  demand(!tenant.refusesDeviceGroups, 'An internal server error has occurred.', 500);
  draft[DEVICE_GROUP] = null;
};

/** Keeps `value` in step with `valueJson` where the setting's type has both. */
function intentSetting(sent: GraphObject): GraphObject {
  demandType(sent);
  demand(sent.definitionId, "A setting needs a 'definitionId'.");
  const isSimple = /(Boolean|Integer|String)SettingInstance$/.test(typeOf(sent));
  if (!isSimple || typeof sent.valueJson !== 'string') return withNewId(sent);
  try {
    return withNewId({ ...sent, value: JSON.parse(sent.valueJson) as unknown });
  } catch {
    throw new Refusal("'valueJson' is not JSON.");
  }
}

export function intentFrom(
  templateId: string,
  body: GraphObject,
  tenant: SimulatedTenant,
): GraphObject {
  demandTemplate(templateId, tenant);
  demandParameters(body, ['displayName', 'description', 'settingsDelta', 'roleScopeTagIds']);
  const { displayName, description, roleScopeTagIds } = body;
  demand(displayName, "The property 'displayName' is required.");
  const settings = optionalListIn(body, 'settingsDelta').map(intentSetting);
  return { displayName, description, roleScopeTagIds, templateId, settings };
}

/** Merges: a setting that is left out keeps its value. */
const updateSettings: Change = (draft, body) => {
  const settings = [...objectsOf(draft.settings), ...listIn(body, 'settings').map(intentSetting)];
  draft.settings = [...new Map(settings.map((entry) => [entry.definitionId, entry])).values()];
};

export const SETTINGS_CATALOG: WriteRules = {
  update: 'PUT',
  required: ['name', 'settings'],
  readOnly: ['settingCount', 'creationSource'],
  inline: ['settings'],
  onCreate: (draft, _body, tenant) =>
    demandTemplate(objectOf(draft.templateReference).templateId, tenant),
};

export const CONFIGURATION_RULES: Record<string, WriteRules> = {
  deviceConfigurations: {
    abstract: true,
    readOnly: ['feature', 'quality'].flatMap((kind) => [
      `${kind}UpdatesPauseStartDate`,
      `${kind}UpdatesWillBeRolledBack`,
    ]),
    onSave: encryptOmaSettings,
    actions: { windowsPrivacyAccessControls },
  },
  configurationPolicies: {
    ...SETTINGS_CATALOG,
    onSave: demandTemplateIds,
    actions: { setEnrollmentTimeDeviceMembershipTarget, clearEnrollmentTimeDeviceMembershipTarget },
    deletingActions: ['clearEnrollmentTimeDeviceMembershipTarget'],
  },
  reusablePolicySettings: { update: 'PUT', required: ['displayName', 'settingInstance'] },
  intents: {
    onCreate() {
      throw new Refusal("An intent is made by its template's createInstance.");
    },
    actions: { updateSettings },
  },
};
