// Tokens, accounts and connector packages, which mean something in one tenant only.
import { findPolicyType } from './catalog/catalog';
import { settingKeyOf } from './embedded-ids';
import { isObject, objectsIn, omit, pick, type JsonObject } from './json';
import type { PolicySnapshot } from './snapshot';

const SETTING_LISTS = ['settings', 'omaSettings'];

type Test = (key: string) => boolean;

function testFor({ type }: PolicySnapshot): Test {
  const pattern = findPolicyType(type)?.tenantBound;
  return (key) => pattern?.test(key) ?? false;
}

function keyOfEntry(entry: JsonObject): string {
  return settingKeyOf(isObject(entry.settingInstance) ? entry.settingInstance : entry) ?? '';
}

/** The properties and settings of this kind to which a policy gives a value. */
export function tenantBoundKeys(snapshot: PolicySnapshot): string[] {
  const { payload } = snapshot;
  const properties = Object.keys(payload).filter((key) => payload[key]);
  const settings = SETTING_LISTS.flatMap((list) => objectsIn(payload[list]))
    .filter(({ valueJson }) => valueJson !== 'null' && valueJson !== '""')
    .map(keyOfEntry);
  return [...properties, ...settings].filter(testFor(snapshot));
}

/** The policy with those of `owner` in the place of its own. Without an owner, it has none. */
export function withTenantBoundOf(
  snapshot: PolicySnapshot,
  owner: PolicySnapshot | null,
): PolicySnapshot {
  const isBound = testFor(snapshot);
  const boundIn = (object: object): string[] => Object.keys(object).filter(isBound);
  const own = owner?.payload ?? {};
  const payload = {
    ...omit(snapshot.payload, boundIn(snapshot.payload)),
    ...pick(own, boundIn(own)),
  };
  for (const list of SETTING_LISTS) {
    const entries = payload[list];
    if (!Array.isArray(entries)) continue;
    payload[list] = [
      ...entries.filter((entry) => !isObject(entry) || !isBound(keyOfEntry(entry))),
      ...objectsIn(own[list]).filter((entry) => isBound(keyOfEntry(entry))),
    ];
  }
  const secrets = [
    ...Object.entries(snapshot.secrets).filter(([path]) => !isBound(path)),
    ...Object.entries(owner?.secrets ?? {}).filter(([path]) => isBound(path)),
  ];
  return { ...snapshot, payload, secrets: Object.fromEntries(secrets) };
}
