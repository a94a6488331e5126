// What the tenant has set and the backup does not mention. A PATCH would leave all of it in place.
import { diffSnapshots, isDefault, isObject, pick } from '../../../intune';
import type { JsonObject, JsonValue, PolicySnapshot } from '../../../intune';
import { listedAtMost } from '../../../platform/wording';
import { warning, type Check } from './checks';
import { propertyOf } from './compare';

const PATHS_SHOWN = 10;
const ENUM_MEMBERS = /^[a-z][A-Za-z\d]*(,\s?[a-z][A-Za-z\d]*)*$/;
const FREE_TEXT = /(description|notes|name|message|text)$/i;

export interface Reset {
  source: PolicySnapshot;
  checks: Check[];
}

/** Resets each such value whose default is plain, and warns of the others. */
export function resetLaterValues(source: PolicySnapshot, live: PolicySnapshot): Reset {
  const lacking = Object.keys(live.payload).filter((key) => !(key in source.payload));
  // The diff knows which properties are settings at all. Lists and tags have rules of their own.
  const later = { ...source, payload: { ...source.payload, ...pick(live.payload, lacking) } };
  const settings = new Set(diffSnapshots(source, later).changes.map(propertyOf));
  const isSetting = (key: string): boolean => key in source.payload || settings.has(key);

  // A tool that leaves out nulls makes "not configured" look like "not there yet".
  const omitsNulls = hasNulls(live.payload) && !hasNulls(source.payload);
  const unknown: string[] = [];

  function reset(wanted: JsonObject, present: JsonObject, path: string): JsonObject {
    const result = { ...wanted };
    for (const [key, value = null] of Object.entries(present)) {
      const own = wanted[key];
      if (isObject(own) && isObject(value) && !key.endsWith('Strength'))
        result[key] = reset(own, value, `${path}${key}/`);
      if (key in wanted || Array.isArray(value) || isDefault(value) || key.includes('@')) continue;
      if (path !== '' && key === 'id') continue;
      // Exports leave out icons and secrets, and neither could be put back.
      const isIrreplaceable =
        key === 'largeIcon' || key in live.secrets || live.evidence.unreadableSecrets.includes(key);
      const unset = isIrreplaceable ? undefined : unsetValueOf(key, value, omitsNulls);
      if (unset === undefined) unknown.push(path + key);
      else result[key] = unset;
    }
    return result;
  }

  const payload = reset(
    source.payload,
    pick(live.payload, Object.keys(live.payload).filter(isSetting)),
    '',
  );
  const message = `The backup does not say what to reset ${listedAtMost(unknown, PATHS_SHOWN)} to.`;
  return {
    source: { ...source, payload },
    checks: unknown.length > 0 ? [warning('restore_value_not_reset', message)] : [],
  };
}

/** Undefined if it cannot be told. Graph refuses null for most switches and choices. */
function unsetValueOf(key: string, value: JsonValue, omitsNulls: boolean): JsonValue | undefined {
  if (value === true) return omitsNulls ? undefined : false;
  const isChoice = typeof value === 'string' && ENUM_MEMBERS.test(value) && !FREE_TEXT.test(key);
  return isChoice ? undefined : null;
}

function hasNulls(payload: JsonObject): boolean {
  return Object.values(payload).includes(null);
}
