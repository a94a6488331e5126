import { isObject, textOf, type JsonObject, type JsonValue } from './json';

/** `windows10CustomConfiguration` for `#microsoft.graph.windows10CustomConfiguration`. */
export function odataTypeOf(object: JsonObject): string | null {
  return textOf(object['@odata.type'])?.replace(/^#?microsoft\.graph\./, '') ?? null;
}

/** Protocol bookkeeping. The bare type selects a subtype and a binding is data, so both stay. */
export function isAnnotation(key: string): boolean {
  if (key === '@odata.type' || key.endsWith('@odata.bind')) return false;
  return key.includes('@odata.') || key.startsWith('#microsoft.graph.');
}

export function withoutAnnotations(object: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(object)
      .filter(([key]) => !isAnnotation(key))
      .map(([key, value]) => [key, strip(value ?? null)]),
  );
}

function strip(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(strip);
  return isObject(value) ? withoutAnnotations(value) : value;
}

/** Text as one part of a URL. Half a surrogate pair has no encoding, and servers refuse NUL. */
export function urlPart(text: string): string {
  return encodeURIComponent(text.replace(/[\0\p{Cs}]/gu, '\uFFFD'));
}

/** A string literal for a URL, in which the text can only ever be text. */
export function odataLiteral(text: string): string {
  return `'${urlPart(text).replaceAll("'", "''")}'`;
}
