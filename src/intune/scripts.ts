// Scripts and command lines often hold passwords, and nothing tells which of them do.
import { isObject, textOf, type JsonValue } from './json';

const SCRIPT = /(script(Content)?|commandLine)$/i;

/** Whether the value of this property or setting is, or holds, the text of one. */
export function holdsScript(key: string, value: JsonValue | undefined): boolean {
  // A choice's value begins with its own definition id.
  if (typeof value === 'string')
    return (
      value !== '' && SCRIPT.test(key) && !value.startsWith(key.slice(key.lastIndexOf('/') + 1))
    );
  if (Array.isArray(value)) return value.some((entry) => holdsScript(key, entry));
  if (!isObject(value)) return false;
  const setting = textOf(value.settingDefinitionId);
  return Object.entries(value).some(([name, member]) =>
    holdsScript(
      name === 'value' ? key : name === 'simpleSettingValue' && setting ? setting : name,
      member,
    ),
  );
}
