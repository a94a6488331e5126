import { isObject, objectsBelow, objectsIn, textOf, type JsonObject } from '../json';
import { odataLiteral, odataTypeOf } from '../odata';
import type { SecretSlot } from './policy-type';

/** What stands in a stored payload where a secret was taken out. */
export const MASK = '****';

/** Graph's stand-in for encrypted XML: `<a/>` in base64. */
const XML_MASK = 'PGEvPg==';

const NETWORK_KEYS = ['preSharedKey', 'sharedSecret'];

export function isPlaceholder(value: unknown): boolean {
  return value === XML_MASK || (typeof value === 'string' && /^\*{3,}$/.test(value));
}

export function deviceConfigurationSecrets(payload: JsonObject): SecretSlot[] {
  const keys = NETWORK_KEYS.filter((property) => textOf(payload[property])).map((property) => ({
    path: property,
    holder: payload,
    property,
    masked: isPlaceholder(payload[property]),
  }));
  const encrypted = objectsIn(payload.omaSettings).filter(
    (setting) => setting.isEncrypted === true || isPlaceholder(setting.value),
  );
  return [...keys, ...encrypted.map(omaSlot)];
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

export function settingsCatalogSecrets(payload: JsonObject): SecretSlot[] {
  return [...objectsBelow(payload.settings)].flatMap((instance) => {
    const definitionId = textOf(instance.settingDefinitionId);
    // The Defender connector fills this in for each tenant, so no backup needs to hold it.
    if (!definitionId || definitionId.endsWith('_onboarding_fromconnector')) return [];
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
