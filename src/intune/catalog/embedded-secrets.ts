// Keys that Graph gives out in plain, inside an uploaded file or a free-form setting.
import { decodeText } from '../encoded-text';
import { isObject, objectsBelow, objectsIn, textOf, type JsonObject } from '../json';
import { odataTypeOf } from '../odata';
import type { SecretSlot } from './policy-type';
import { isPlaceholder, MASK } from './secret-slots';

const SECRET_WORD =
  '(?:pass(?:word|phrase|code)|secret|token|challenge|psk|(?:api|access|license|shared|private)[_.-]?key' +
  '|o(?:n|ff)boarding(?:info|blob|blobbinary))';
const SECRET_NAME = new RegExp(`${SECRET_WORD}$`, 'i');

/** Each matches what precedes a secret, with the secret's name in it, and then the secret. */
const IN_FILES = [
  `(<key>([\\w.-]{0,80}${SECRET_WORD})</key>\\s*<(?:string|data)>)([^<]+)`,
  // A certificate with its private key has no name of its own.
  '(<key>(PayloadContent)</key>\\s*<data>)([^<]+)',
  `(<(?:\\w{1,40}:)?(keyMaterial|\\w{0,40}${SECRET_WORD})(?:\\s[^<>]{0,200})?>)(<!\\[CDATA\\[.{1,1000}?\\]\\]>|[^<\\s][^<]*)`,
  `(name="([\\w.-]{0,80}${SECRET_WORD})"\\s+value=")([^"]+)`,
  `("key"\\s*:\\s*"([\\w.-]{0,80}${SECRET_WORD})"\\s*,\\s*"valueString"\\s*:\\s*")((?:[^"\\\\]|\\\\.){1,10000})`,
].map((pattern) => new RegExp(pattern, 'gi'));

/** The properties that hold a file in base64: Wi-Fi and VPN XML, Apple profiles, app settings. */
export const FILE_PROPERTIES = [
  'payload',
  'configurationXml',
  'customXml',
  'eapXml',
  'encodedSettingXml',
  'payloadJson',
];

/** Past this many, the file is kept secret as a whole. */
const MOST_SECRETS_IN_FILE = 20;

export function embeddedSecrets(payload: JsonObject): SecretSlot[] {
  return [
    ...FILE_PROPERTIES.flatMap((property) => inFile(payload, property)),
    ...slot('kioskModeExitCode', payload, 'kioskModeExitCode'),
    ...(isObject(payload.deviceAccount)
      ? slot('deviceAccount/password', payload.deviceAccount, 'password')
      : []),
    ...objectsIn(payload.omaSettings).flatMap(inOmaSetting),
    ...objectsIn(payload.customSettings).flatMap((entry) =>
      named('customSettings', textOf(entry.name), entry, 'value'),
    ),
    ...objectsBelow(payload.settings ?? payload.settingInstance).flatMap(inSetting),
  ];
}

function slot(path: string, holder: JsonObject, property: string): SecretSlot[] {
  const value = textOf(holder[property]);
  return value === null ? [] : [{ path, holder, property, masked: isPlaceholder(value) }];
}

/** A switch such as `allowPassword` has a secret's name, but not its kind of value. */
function named(
  list: string,
  name: string | null,
  holder: JsonObject,
  property: string,
): SecretSlot[] {
  if (!name || !SECRET_NAME.test(name) || !isWorthHiding(textOf(holder[property]))) return [];
  return slot(`${list}/${name}`, holder, property);
}

function isWorthHiding(value: string | null): boolean {
  return value !== null && !/^("?(true|false|null|\d|\{\{\w+\}\}|)"?|\s+)$/i.test(value);
}

function inSetting(setting: JsonObject): SecretSlot[] {
  const { simpleSettingValue: value, settingDefinitionId, definitionId, appConfigKey } = setting;
  if (isObject(value) && odataTypeOf(value)?.endsWith('StringSettingValue')) {
    return named('settings', textOf(settingDefinitionId), value, 'value');
  }
  // A legacy endpoint security setting has its value twice.
  const isPackage = /boardingBlob(Binary)?$/.test(textOf(definitionId) ?? '');
  return [
    ...named('settings', textOf(appConfigKey), setting, 'appConfigKeyValue'),
    ...(isPackage ? named('settings', textOf(definitionId), setting, 'valueJson') : []),
    ...(isPackage ? named('settings/value', textOf(definitionId), setting, 'value') : []),
  ];
}

/** Intune encrypts such a value whole, but an export holds it in plain. */
function inOmaSetting(setting: JsonObject): SecretSlot[] {
  const [uri, value] = [textOf(setting.omaUri) ?? '', textOf(setting.value)];
  if (value === null || setting.isEncrypted === true || isPlaceholder(value)) return [];
  const isNamedSecret =
    (SECRET_NAME.test(uri) || /O(n|ff)boarding$/.test(uri)) && isWorthHiding(value);
  const isSecret = isNamedSecret || secretsIn(decodeText(value)?.text ?? value).length > 0;
  return isSecret ? slot(`omaSettings/${uri}`, setting, 'value') : [];
}

interface Found {
  name: string;
  start: number;
  value: string;
}

function secretsIn(text: string): Found[] {
  const found = IN_FILES.flatMap((pattern) =>
    [...text.matchAll(pattern)].map(({ 1: lead = '', 2: name = '', 3: value = '', index }) => ({
      name,
      start: index + lead.length,
      value,
    })),
  );
  const holdsPrivateKey = text.includes('com.apple.security.pkcs12');
  return found.filter(
    ({ name, value }) => isWorthHiding(value) && (holdsPrivateKey || name !== 'PayloadContent'),
  );
}

function inFile(payload: JsonObject, property: string): SecretSlot[] {
  const stored = textOf(payload[property]);
  if (stored === null) return [];
  const file = decodeText(stored);
  const found = file?.encode(file.text) === stored ? secretsIn(file.text) : [];
  if (found.length === 0 || found.length > MOST_SECRETS_IN_FILE) {
    // A signed profile is binary, with its text inside.
    const texts = [file?.text ?? stored, Buffer.from(stored, 'base64').toString('latin1')];
    const isSecret = stored === MASK || texts.some((text) => secretsIn(text).length > 0);
    return isSecret ? slot(property, payload, property) : [];
  }
  return found.map(({ name, value }, position) => ({
    path: `${property}/${name}`,
    holder: partOfFile(payload, property, position, value),
    property: 'value',
    masked: isPlaceholder(value),
    file: property,
  }));
}

/** An object whose `value` is one of the secrets in a file. Setting it rewrites the file. */
function partOfFile(
  payload: JsonObject,
  property: string,
  position: number,
  initial: string,
): JsonObject {
  return {
    get value(): string {
      return initial;
    },
    set value(replacement: string) {
      const file = decodeText(textOf(payload[property]) ?? '');
      const part = file && secretsIn(file.text)[position];
      if (!file || !part) return;
      const { text } = file;
      payload[property] = file.encode(
        text.slice(0, part.start) + replacement + text.slice(part.start + part.value.length),
      );
    },
  };
}
