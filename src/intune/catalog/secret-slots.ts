import {
  isObject,
  objectsBelow,
  objectsIn,
  textOf,
  type JsonObject,
  type JsonValue,
} from '../json';
import { odataLiteral, odataTypeOf } from '../odata';
import type { SecretSlot } from './policy-type';

/** What stands in a stored payload where a secret was taken out. */
export const MASK = '****';

/** Graph's stand-in for encrypted XML: `<a/>` in base64. */
const XML_MASK = 'PGEvPg==';

/** An update can leave these out, and the profile then keeps the one that it has. */
export const KEPT_KEYS = ['preSharedKey', 'sharedSecret', 'productKey', 'kioskModeExitCode'];

/** Secrets that a profile holds in a property of its own. */
export const PROFILE_SECRETS = [
  ...KEPT_KEYS,
  'license',
  'azureOperationalInsightsWorkspaceKey',
  'advancedThreatProtectionOnboardingBlob',
  'advancedThreatProtectionOffboardingBlob',
];

export function isPlaceholder(value: unknown): boolean {
  return value === XML_MASK || (typeof value === 'string' && /^\*{3,}$/.test(value));
}

/** A product key is masked in groups, with a few characters left showing. */
export function isKnownSecret(value: JsonValue | undefined): boolean {
  const text = textOf(value);
  return text !== null && !isPlaceholder(text) && !/^[*#]{5}-|-[*#]{5}(-|$)/.test(text);
}

export function deviceConfigurationSecrets(payload: JsonObject): SecretSlot[] {
  const keys = PROFILE_SECRETS.filter(
    (key) => key !== 'kioskModeExitCode' && (textOf(payload[key]) ?? isWithheld(payload, key)),
  ).map((property) => ({
    path: property,
    holder: payload,
    property,
    masked: !isKnownSecret(payload[property]),
  }));
  const encrypted = objectsIn(payload.omaSettings).filter(
    (setting) => setting.isEncrypted === true || isPlaceholder(setting.value),
  );
  return [...keys, ...encrypted.map(omaSlot)];
}

/** Graph may give null for a key, which only the kind of network tells from having none. */
function isWithheld(payload: JsonObject, key: string): boolean {
  if (key === 'sharedSecret') return payload.authenticationMethod === 'sharedSecret';
  const security = textOf(payload.wifiSecurityType ?? payload.wiFiSecurityType) ?? '';
  return key === 'preSharedKey' && /personal|wep/i.test(security);
}

function omaSlot(setting: JsonObject): SecretSlot {
  const referenceId = textOf(setting.secretReferenceValueId);
  // Graph reveals XML as text, but reads and writes it as base64 everywhere else.
  const isXml = odataTypeOf(setting) === 'omaSettingStringXml';
  return {
    path: `omaSettings/${textOf(setting.omaUri) ?? ''}`,
    holder: setting,
    property: 'value',
    masked: typeof setting.value !== 'string' || isPlaceholder(setting.value),
    ...(referenceId && {
      reveal: {
        path: `getOmaSettingPlainTextValue(secretReferenceValueId=${odataLiteral(referenceId)})`,
        toStoredForm: (text) => (isXml ? Buffer.from(text).toString('base64') : text),
      },
    }),
  };
}

/** The Defender connector fills this in for each tenant, so no backup needs to hold it. */
export function isConnectorSetting(instance: JsonObject): boolean {
  return textOf(instance.settingDefinitionId)?.endsWith('_onboarding_fromconnector') ?? false;
}

export function settingsCatalogSecrets(payload: JsonObject): SecretSlot[] {
  return [...objectsBelow(payload.settings ?? payload.settingInstance)].flatMap((instance) => {
    const definitionId = textOf(instance.settingDefinitionId);
    if (!definitionId || isConnectorSetting(instance)) return [];
    return [instance.simpleSettingValue, ...objectsIn(instance.simpleSettingCollectionValue)]
      .filter(isObject)
      .filter((value) => odataTypeOf(value)?.endsWith('SecretSettingValue'))
      .map((holder) => ({
        path: `settings/${definitionId}`,
        holder,
        property: 'value',
        masked: holder.valueState !== 'notEncrypted' || isPlaceholder(holder.value),
      }));
  });
}

/** Whether Microsoft gives the secret in this slot to nobody. It does give out values and files. */
export function isWithheldSecret(path: string): boolean {
  return !/^(omaSettings|custom\w+|configurations|payload(Json)?|\w+Xml)(\/|$)/.test(path);
}
