// Tokens, accounts and connector packages, which mean something in one tenant only.
import { findPolicyType } from './catalog/catalog';
import { settingKeyOf } from './embedded-ids';
import { decodeText } from './encoded-text';
import { copyOf, isObject, objectsBelow, objectsIn, textOf, type JsonObject } from './json';
import type { PolicySnapshot } from './snapshot';

const SETTING_LISTS = ['settings', 'omaSettings'];
const VALUE_PROPERTIES = ['value', 'valueJson', 'appConfigKeyValue'];
const STAND_IN = "The tenant's own";

/** The Defender connector then fills in each tenant's package by itself. */
const FROM_CONNECTOR = 'advancedThreatProtectionAutoPopulateOnboardingBlob';

interface Slot {
  key: string;
  holder: JsonObject;
  /** For a setting: the entry of the policy's list that it is, or is part of. */
  entry?: JsonObject;
  property: string;
}

function slotsIn({ type, payload }: Pick<PolicySnapshot, 'type' | 'payload'>): Slot[] {
  const pattern = findPolicyType(type)?.tenantBound;
  if (!pattern) return [];
  const properties = Object.keys(payload)
    .filter((key) => pattern.test(key) || (key === 'payload' && isOnboardingProfile(payload)))
    .map((key) => ({ key, holder: payload, property: key }));
  const settings = SETTING_LISTS.flatMap((list) => objectsIn(payload[list])).flatMap((entry) =>
    objectsBelow(entry).flatMap((setting) => {
      const key = settingKeyOf(setting) ?? '';
      if (!pattern.test(key)) return [];
      const holder = isObject(setting.simpleSettingValue) ? setting.simpleSettingValue : setting;
      return VALUE_PROPERTIES.map((property) => ({ key, holder, entry, property }));
    }),
  );
  return [...properties, ...settings].filter(({ holder, property }) => {
    const value = textOf(holder[property]);
    return value !== null && value !== 'null' && value !== '""';
  });
}

/** Defender for macOS hands out its package as a profile to upload. */
function isOnboardingProfile({ payload }: JsonObject): boolean {
  return decodeText(textOf(payload) ?? '')?.text.includes('<key>OnboardingInfo</key>') ?? false;
}

/** A file's or token's name only describes it, and the connector's package is there by itself. */
function matters({ key }: Slot, payload: JsonObject): boolean {
  return !/name$/i.test(key) && !(payload[FROM_CONNECTOR] === true && /onboarding/i.test(key));
}

/** Those that a policy has, and would work differently without. */
export function tenantBoundKeys(snapshot: PolicySnapshot): string[] {
  return [
    ...new Set(
      slotsIn(snapshot)
        .filter((slot) => matters(slot, snapshot.payload))
        .map(({ key }) => key),
    ),
  ];
}

/** For comparing across tenants: whether it has one counts, and which one does not. */
export function withTenantBoundBlank(snapshot: PolicySnapshot): PolicySnapshot {
  if (slotsIn(snapshot).length === 0) return snapshot;
  const payload = copyOf(snapshot.payload);
  for (const slot of slotsIn({ ...snapshot, payload })) {
    slot.holder[slot.property] = matters(slot, payload) ? STAND_IN : null;
  }
  return { ...snapshot, payload, secrets: portableSecrets(snapshot) };
}

/** For writing across tenants: `owner` keeps what it has there, and gets nothing where it has none. */
export function withTenantBoundOf(
  snapshot: PolicySnapshot,
  owner: PolicySnapshot | null,
): PolicySnapshot {
  const slots = slotsIn(snapshot);
  const own = owner?.payload ?? {};
  const payload = { ...snapshot.payload };
  for (const { key, entry } of [...slots, ...(owner ? slotsIn(owner) : [])]) {
    if (entry) continue;
    if (key in own) payload[key] = own[key];
    else delete payload[key];
  }
  for (const list of SETTING_LISTS.filter((name) => Array.isArray(payload[name]))) {
    payload[list] = objectsIn(payload[list]).flatMap((entry) =>
      slots.some((slot) => slot.entry === entry)
        ? objectsIn(own[list]).filter((other) => keyOfEntry(other) === keyOfEntry(entry))
        : [entry],
    );
  }
  const kept = slotsIn({ ...snapshot, payload });
  const owned = Object.entries(owner?.secrets ?? {}).filter(([path]) =>
    kept.some(({ key }) => path.endsWith(key)),
  );
  return {
    ...snapshot,
    payload,
    secrets: { ...portableSecrets(snapshot), ...Object.fromEntries(owned) },
  };
}

/** The secrets that are not of this kind. */
export function portableSecrets({ type, secrets }: PolicySnapshot): PolicySnapshot['secrets'] {
  const pattern = findPolicyType(type)?.tenantBound;
  return Object.fromEntries(Object.entries(secrets).filter(([path]) => !pattern?.test(path)));
}

function keyOfEntry(entry: JsonObject): string | null {
  return settingKeyOf(isObject(entry.settingInstance) ? entry.settingInstance : entry);
}
