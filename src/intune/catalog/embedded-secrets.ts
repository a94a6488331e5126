// Keys that Graph gives out in plain, inside an uploaded file or a free-form setting.
import { decodeText } from '../encoded-text';
import { isObject, objectsBelow, objectsIn, textOf, type JsonObject } from '../json';
import { odataTypeOf } from '../odata';
import { isNamedSecret, keysIn } from './key-patterns';
import type { SecretSlot } from './policy-type';
import { isPlaceholder, MASK } from './secret-slots';

/** The properties that hold a file in base64: Wi-Fi and VPN XML, Apple profiles, app settings. */
const FILES = [
  'payload',
  'configurationXml',
  'customXml',
  'eapXml',
  'encodedSettingXml',
  'payloadJson',
];

const NAMES_AND_VALUES = ['customSettings', 'customData', 'customKeyValueData'];
const SIGN_ON_EXTENSIONS = [
  'singleSignOnExtension',
  'iosSingleSignOnExtension',
  'macOSSingleSignOnExtension',
];

/** Past this many, the file is kept secret as a whole. */
const MOST_SECRETS_IN_FILE = 20;

export function embeddedSecrets(payload: JsonObject): SecretSlot[] {
  const extensions = objectsIn(SIGN_ON_EXTENSIONS.map((property) => payload[property] ?? null));
  return [
    ...FILES.flatMap((property) => inFile(payload, property)),
    ...slot('kioskModeExitCode', payload, 'kioskModeExitCode'),
    ...named('', 'passwordFormatString', payload, 'passwordFormatString'),
    ...objectsIn([payload.deviceAccount ?? null]).flatMap((it) =>
      slot('deviceAccount/password', it, 'password'),
    ),
    ...NAMES_AND_VALUES.flatMap((list) => inPairs(list, payload)),
    ...extensions.flatMap((it) => [
      ...inPairs('configurations', it),
      ...named('', 'registrationToken', it, 'registrationToken'),
    ]),
    ...objectsIn(payload.omaSettings).flatMap(inOmaSetting),
    ...objectsBelow(payload.settings ?? payload.settingInstance).flatMap(inSetting),
  ];
}

function slot(path: string, holder: JsonObject, property: string): SecretSlot[] {
  const value = textOf(holder[property]);
  return value === null ? [] : [{ path, holder, property, masked: isPlaceholder(value) }];
}

/** A value is secret as a whole if its name says so, if it holds a key, or if it was masked. */
function named(
  prefix: string,
  name: string | null,
  holder: JsonObject,
  property: string,
): SecretSlot[] {
  const value = textOf(holder[property]);
  if (!name || !value) return [];
  const isSecret = value === MASK || isNamedSecret(name, value) || holdsKey(value);
  return isSecret ? slot(prefix + name, holder, property) : [];
}

function inPairs(list: string, holder: JsonObject): SecretSlot[] {
  return objectsIn(holder[list]).flatMap((pair) =>
    named(`${list}/`, textOf(pair.name ?? pair.key), pair, 'value'),
  );
}

function inSetting(setting: JsonObject): SecretSlot[] {
  const { simpleSettingValue: value, settingDefinitionId, definitionId, appConfigKey } = setting;
  if (isObject(value) && odataTypeOf(value)?.endsWith('StringSettingValue')) {
    return named('settings/', textOf(settingDefinitionId), value, 'value');
  }
  // A legacy endpoint security setting has its value twice.
  const isPackage = /boardingBlob(Binary)?$/.test(textOf(definitionId) ?? '');
  return [
    ...named('settings/', textOf(appConfigKey), setting, 'appConfigKeyValue'),
    ...(isPackage ? named('settings/', textOf(definitionId), setting, 'valueJson') : []),
    ...(isPackage ? named('settings/value/', textOf(definitionId), setting, 'value') : []),
  ];
}

/** Intune encrypts such a value, but an export holds it in plain. */
function inOmaSetting(setting: JsonObject): SecretSlot[] {
  if (setting.isEncrypted === true || isPlaceholder(setting.value)) return [];
  const uri = textOf(setting.omaUri) ?? '';
  if (/\/O(n|ff)boarding$/.test(uri)) return slot(`omaSettings/${uri}`, setting, 'value');
  return named('omaSettings/', uri, setting, 'value');
}

/** Without its NULs, a signed profile or a file in any UTF-16 reads as text. */
function holdsKey(value: string): boolean {
  const isBase64 = /^[A-Za-z0-9+/=\s]+$/.test(value);
  const text = isBase64
    ? Buffer.from(value, 'base64').toString('latin1').replaceAll('\0', '')
    : value;
  return keysIn(text).length > 0;
}

function inFile(payload: JsonObject, property: string): SecretSlot[] {
  const stored = textOf(payload[property]);
  if (stored === null) return [];
  // Byte by byte, so that masking a key cannot change what the file's encoding is taken to be.
  const encoding = decodeText(stored)?.encoding === 'utf16le' ? 'utf16le' : 'latin1';
  const encode = (text: string): string => Buffer.from(text, encoding).toString('base64');
  const text = Buffer.from(stored, 'base64').toString(encoding);
  const keys = !text.includes('\0') && encode(text) === stored ? keysIn(text) : [];
  if (keys.length === 0 || keys.length > MOST_SECRETS_IN_FILE) {
    return stored === MASK || holdsKey(stored) ? slot(property, payload, property) : [];
  }

  // Setting one of these values rewrites the file.
  const values = keys.map(({ value }) => value);
  const around = [0, ...keys.map(({ start, value }) => start + value.length)].map((from, at) =>
    text.slice(from, keys[at]?.start),
  );
  return keys.map(({ name, value }, position) => ({
    path: `${property}/${name}`,
    holder: {
      get value(): string {
        return values[position] ?? value;
      },
      set value(replacement: string) {
        values[position] = replacement;
        payload[property] = encode(around.map((part, at) => part + (values[at] ?? '')).join(''));
      },
    },
    property: 'value',
    masked: isPlaceholder(value),
    file: property,
  }));
}
