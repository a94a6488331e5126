import { isAnnotation, isObject, textOf, type JsonObject, type JsonValue } from '../../intune';
import { isFlattened, restoreValue } from '../tools/powershell';

export interface Tidied {
  payload: JsonObject;
  /** The root properties below which PowerShell flattened something. */
  flattened: Set<string>;
  /** The root properties below which a list stops at its first page. */
  cutShort: Set<string>;
}

const NEXT_LINK = '@odata.nextLink';

/** A copy without annotations and PowerShell's habits, and what those say was lost. */
export function tidy(body: JsonObject): Tidied {
  const flattened = new Set<string>();
  const cutShort = new Set<string>();

  const copyObject = (object: JsonObject, root?: string): JsonObject => {
    const copy: JsonObject = {};
    for (const [key, value = null] of Object.entries(object)) {
      if (key.endsWith(NEXT_LINK) && textOf(value)) {
        cutShort.add(root ?? key.slice(0, -NEXT_LINK.length));
      }
      if (isAnnotation(key) || key === '__proto__') continue;
      copy[key] = copyValue(key, restoreValue(key, value), root ?? key);
    }
    return copy;
  };

  const copyValue = (key: string, value: JsonValue, root: string): JsonValue => {
    if (Array.isArray(value)) return value.map((entry) => copyValue(key, entry, root));
    if (isObject(value)) return copyObject(value, root);
    if (typeof value === 'string' && isFlattened(key, value)) flattened.add(root);
    // Stored as JSON, an infinite number would turn into null.
    return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
  };

  return { payload: copyObject(body), flattened, cutShort };
}
