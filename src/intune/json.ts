export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

export interface JsonObject {
  [key: string]: JsonValue | undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectsIn(value: JsonValue | undefined): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

export function textOf(value: JsonValue | undefined): string | null {
  return typeof value === 'string' && value !== '' ? value : null;
}

/** The value itself and every object below it. */
export function objectsBelow(value: JsonValue | undefined): JsonObject[] {
  const found: JsonObject[] = [];
  const visit = (part: JsonValue | undefined): void => {
    if (typeof part !== 'object' || part === null) return;
    if (isObject(part)) found.push(part);
    Object.values(part).forEach(visit);
  };
  visit(value);
  return found;
}

/** Several times quicker than `structuredClone`, because the copy shares its strings. */
export function copyOf<Value extends JsonValue | undefined>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (!isObject(value)) return value;
  const copy: JsonObject = { ...value };
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key]);
  return copy as Value;
}

export function textsIn(value: JsonValue | undefined): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** A copy with every string, at any depth, replaced. */
export function mapText<Value extends JsonValue>(
  value: Value,
  map: (text: string) => string,
): Value {
  if (typeof value === 'string') return map(value) as Value;
  if (Array.isArray(value)) return value.map((entry) => mapText(entry, map)) as Value;
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapText(member ?? null, map)]),
  ) as Value;
}

export function omit(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

export function pick(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));
}

/** Far past any real policy, and well within what the code that walks one can recurse into. */
export const MAX_NESTING = 200;

export function nestsTooDeeply(text: string): boolean {
  return measureJson(text).depth > MAX_NESTING;
}

/** On the text, so that nothing is built from JSON that is past a limit. Keys are no values. */
export function measureJson(text: string): { depth: number; values: number } {
  const size = { depth: 0, values: 1 };
  let depth = 0;
  let inString = false;
  let justOpened = false;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (inString) {
      if (character === '\\') at++;
      else inString = character !== '"';
    } else if (character > ' ') {
      const closes = character === '}' || character === ']';
      if (character === ',' || (justOpened && !closes)) size.values++;
      justOpened = character === '{' || character === '[';
      inString = character === '"';
      if (justOpened) size.depth = Math.max(size.depth, ++depth);
      if (closes) depth--;
    }
  }
  return size;
}
