// The settings catalog's values that name another object.
import { isObject, objectsBelow, textOf, type JsonObject } from '../json';
import { odataTypeOf } from '../odata';
import { guidIn } from '../spelt-ids';
import { GROUP } from './directory-kinds';
import { entriesAt, idsAt, type ReferenceSite } from './reference-sites';

/** Without it a rule could match everything, as device control's list of exceptions would. */
const reusableSetting = idsAt('value', 'reusablePolicySettings', { essential: true });

const reusableSettings: ReferenceSite = (payload, replace) => {
  for (const value of objectsBelow(payload.settings)) {
    if (odataTypeOf(value)?.endsWith('ReferenceSettingValue')) reusableSetting(value, replace);
  }
};

/** Device preparation names each app in a piece of JSON, beside the app's type. */
const appInJson: ReferenceSite = (holder, replace) => {
  const text = textOf(holder.value) ?? '';
  const [, written] = /"id"\s*:\s*"([^"]+)"/.exec(text) ?? [];
  const id = written ?? guidIn(text);
  const replacement = id && replace({ kind: 'mobileApps', id, narrowing: false });
  if (id && replacement) holder.value = text.replace(id, () => replacement);
};

const LIST = 'simpleSettingCollectionValue';

const deviceGroup: ReferenceSite = (instance, replace) => {
  idsAt('simpleSettingValue.value', GROUP, { guidsOnly: true })(instance, replace);
  if (isObject(instance.simpleSettingValue)) instance.simpleSettingValue.value ??= '';
};

const BY_DEFINITION = new Map<unknown, ReferenceSite>([
  ['enrollment_autopilot_dpp_allowedappids', entriesAt(LIST, appInJson)],
  [
    'enrollment_autopilot_dpp_allowedscriptids',
    entriesAt(LIST, idsAt('value', 'deviceManagementScripts')),
  ],
  ['enrollment_autopilot_dpp_devicesecuritygroupids', deviceGroup],
]);

const namedByDefinition: ReferenceSite = (payload: JsonObject, replace) => {
  for (const instance of objectsBelow(payload.settings)) {
    BY_DEFINITION.get(instance.settingDefinitionId)?.(instance, replace);
  }
};

export const SETTING_REFERENCES: readonly ReferenceSite[] = [reusableSettings, namedByDefinition];
