// Tokens, accounts and connector packages, which mean something in one tenant only.
import { findPolicyType } from './catalog/catalog';
import { settingKeyOf } from './embedded-ids';
import { decodeText } from './encoded-text';
import { copyOf, isObject, objectsBelow, objectsIn, omit, textOf, type JsonObject } from './json';
import type { PolicySnapshot } from './snapshot';

const SETTING_LISTS = ['settings', 'omaSettings'];
const VALUE_PROPERTIES = ['value', 'valueJson', 'appConfigKeyValue'];
const STAND_IN = "The tenant's own";

/** The Defender connector then fills in each tenant's package by itself. */
const FROM_CONNECTOR = 'advancedThreatProtectionAutoPopulateOnboardingBlob';

/** Apple's property lists, in base64, and the keys in them that are a tenant's own. */
const PLISTS = ['payload', 'configurationXml', 'encodedSettingXml'];
const IN_PLIST =
  /<key>(O(?:n|ff)boardingInfo|OrgId|\w*EnrollmentToken)<\/key>\s*<string>.*?<\/string>/gs;

interface Slot {
  key: string;
  holder: JsonObject;
  property: string;
}

export function isTenantBound(type: string, key: string): boolean {
  return findPolicyType(type)?.tenantBound?.test(key) ?? false;
}

/** Those that a policy has, and would work differently without. */
export function tenantBoundKeys({ type, payload }: PolicySnapshot): string[] {
  const keys = slotsIn(type, payload)
    .filter((slot) => matters(slot, payload))
    .map(({ key }) => key);
  return [...new Set([...keys, ...plistEntries(payload).keys()])];
}

/** For comparing across tenants: whether it has one counts, and which one does not. */
export function withTenantBoundBlank(snapshot: PolicySnapshot): PolicySnapshot {
  if (!findPolicyType(snapshot.type)?.tenantBound) return snapshot;
  const payload = withPlistEntries(
    copyOf(snapshot.payload),
    (key) => `<key>${key}</key><string>${STAND_IN}</string>`,
  );
  for (const slot of slotsIn(snapshot.type, payload)) {
    slot.holder[slot.property] = matters(slot, payload) ? STAND_IN : null;
  }
  return { ...snapshot, payload, secrets: portableSecrets(snapshot) };
}

/** For writing across tenants: `owner` keeps what it has there, and gets nothing where it has none. */
export function withTenantBoundOf(
  snapshot: PolicySnapshot,
  owner: PolicySnapshot | null,
): PolicySnapshot {
  const { type } = snapshot;
  if (!findPolicyType(type)?.tenantBound) return snapshot;
  const own = owner?.payload ?? {};
  const ownEntries = plistEntries(own);
  // An update leaves alone a property that it is not sent, but replaces every list whole.
  const properties = Object.keys(snapshot.payload).filter((key) => isTenantBound(type, key));
  const payload = withPlistEntries(
    omit(copyOf(snapshot.payload), properties),
    (key) => ownEntries.get(key) ?? '',
  );
  for (const list of SETTING_LISTS) keepOwnSettings(type, payload, list, objectsBelow(own[list]));

  const kept = [...slotsIn(type, payload).map(({ key }) => key), ...plistEntries(payload).keys()];
  const owned = Object.entries(owner?.secrets ?? {}).filter(([path]) =>
    kept.some((key) => path.endsWith(key)),
  );
  return {
    ...snapshot,
    payload,
    secrets: { ...portableSecrets(snapshot), ...Object.fromEntries(owned) },
  };
}

/** The secrets that are not of this kind. */
export function portableSecrets({ type, secrets }: PolicySnapshot): PolicySnapshot['secrets'] {
  return Object.fromEntries(Object.entries(secrets).filter(([path]) => !isTenantBound(type, path)));
}

/** A choice goes with the value that it needs, but a group keeps its other settings. */
function keepOwnSettings(
  type: string,
  holder: JsonObject,
  list: string,
  own: readonly JsonObject[],
): void {
  if (!Array.isArray(holder[list])) return;
  holder[list] = objectsIn(holder[list]).flatMap((entry) => {
    const setting = isObject(entry.settingInstance) ? entry.settingInstance : entry;
    const groups = objectsIn(
      [setting.groupSettingCollectionValue ?? setting.groupSettingValue ?? []].flat(),
    );
    for (const group of groups) keepOwnSettings(type, group, 'children', own);
    if (groups.length > 0 || settingSlots(type, setting).length === 0) return [entry];
    const theirs = own.find((other) => settingKeyOf(other) === settingKeyOf(setting));
    return theirs ? [setting === entry ? theirs : { ...entry, settingInstance: theirs }] : [];
  });
}

function slotsIn(type: string, payload: JsonObject): Slot[] {
  const properties = Object.keys(payload)
    .filter((key) => isTenantBound(type, key))
    .map((key) => ({ key, holder: payload, property: key }));
  const settings = SETTING_LISTS.flatMap((list) => objectsIn(payload[list]));
  return [...properties.filter(isSet), ...settings.flatMap((entry) => settingSlots(type, entry))];
}

function settingSlots(type: string, entry: JsonObject): Slot[] {
  return objectsBelow(entry).flatMap((setting) => {
    const key = settingKeyOf(setting);
    if (!key || !isTenantBound(type, key)) return [];
    const holder = isObject(setting.simpleSettingValue) ? setting.simpleSettingValue : setting;
    return VALUE_PROPERTIES.map((property) => ({ key, holder, property })).filter(isSet);
  });
}

function isSet({ holder, property }: Slot): boolean {
  return !['null', '""', null].includes(textOf(holder[property]));
}

/** A file's or token's name only describes it, and the connector's package is there by itself. */
function matters({ key }: Slot, payload: JsonObject): boolean {
  return !/name$/i.test(key) && !(payload[FROM_CONNECTOR] === true && /onboarding/i.test(key));
}

/** Each key and its value, as text, by the key. */
function plistEntries(payload: JsonObject): Map<string, string> {
  const texts = PLISTS.map((property) => decodeText(textOf(payload[property]) ?? '')?.text ?? '');
  return new Map(
    texts.flatMap((text) => [...text.matchAll(IN_PLIST)].map(([entry, key = '']) => [key, entry])),
  );
}

function withPlistEntries(payload: JsonObject, entryFor: (key: string) => string): JsonObject {
  for (const property of PLISTS) {
    const plist = decodeText(textOf(payload[property]) ?? '');
    if (plist)
      payload[property] = plist.encode(
        plist.text.replace(IN_PLIST, (_, key: string) => entryFor(key)),
      );
  }
  return payload;
}
