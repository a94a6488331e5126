// What `ConvertTo-Json` does to data, whichever tool called it.
import { isObject, type JsonObject, type JsonValue } from '../../intune';

const DATE = /^\/Date\((-?\d{1,15})(?:[+-]\d{4})?\)\/$/;
const FLATTENED = /^(@\{[\w@#.]+=.*\}|System\.(Object\[\]|Collections\.[\w.]+(`.*)?))$/s;
const FREE_TEXT = new Set(['name', 'displayName', 'description', 'notes']);

const OBJECT_LISTS = new RegExp(
  '^(assignments|children|omaSettings|settingsDelta|presentationValues|apps|ipRanges|' +
    'scheduledActionsForRule|scheduledActionConfigurations|localizedNotificationMessages|' +
    'rolePermissions|\\w+SettingCollectionValue)$',
);
const TEXT_LISTS = new RegExp(
  '^(roleScopeTagIds|clientAppTypes|builtInControls|countriesAndRegions|\\w+RiskLevels|' +
    '(in|ex)clude(Users|Groups|Roles|Applications|Locations|Platforms))$',
);

/** Undoes what can be undone. `key` is the property that holds the value. */
export function restoreValue(key: string, value: JsonValue): JsonValue {
  if (isObject(value)) {
    if (isCountedList(value)) return value.value ?? [];
    return OBJECT_LISTS.test(key) ? [value] : value;
  }
  if (typeof value !== 'string') return value;
  const milliseconds = DATE.exec(value)?.[1];
  if (milliseconds) return new Date(Number(milliseconds)).toISOString();
  return value !== '' && TEXT_LISTS.test(key) ? [value] : value;
}

/** Past its depth limit, it writes an object or a list as a string that cannot be read back. */
export function isFlattened(key: string, text: string): boolean {
  return OBJECT_LISTS.test(key) || (FLATTENED.test(text) && !FREE_TEXT.has(key));
}

function isCountedList(object: JsonObject): boolean {
  return Array.isArray(object.value) && 'Count' in object && Object.keys(object).length === 2;
}
