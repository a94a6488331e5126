import { randomUUID } from 'node:crypto';

export type GraphObject = Record<string, unknown>;

/** Means "none" wherever Graph wants an id. */
export const ZERO_GUID = '00000000-0000-0000-0000-000000000000';

/** One call, whether it came by itself or in a batch. */
export interface Call {
  method: string;
  /** Decoded, below `/beta/` or `/v1.0/`. */
  path: string;
  query: URLSearchParams;
  headers: Record<string, string | undefined>;
  body: unknown;
  batched: boolean;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: unknown;
}

export function graphError(status: number, code: string, message: string): Answer {
  const innerError = { date: new Date().toISOString(), 'request-id': randomUUID() };
  return { status, body: { error: { code, message, innerError } } };
}

/** Intune's services put a JSON document where the message belongs. */
export function intuneError(status: number, code: string, message: string): Answer {
  return graphError(status, code, JSON.stringify({ _version: 3, Message: message }));
}

export function notFound(call: Call): Answer {
  return intuneError(404, 'ResourceNotFound', `Nothing exists at ${call.path}.`);
}

export function objectsOf(value: unknown): GraphObject[] {
  return Array.isArray(value) ? (value as GraphObject[]) : [];
}

export function isObject(value: unknown): value is GraphObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectOf(value: unknown): GraphObject {
  return isObject(value) ? value : {};
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** Every object in a value, at any depth, the value itself included. */
export function objectsWithin(value: unknown): GraphObject[] {
  if (Array.isArray(value)) return value.flatMap(objectsWithin);
  return isObject(value) ? [value, ...Object.values(value).flatMap(objectsWithin)] : [];
}

export function typed(name: string): GraphObject {
  return { '@odata.type': `#microsoft.graph.${name}` };
}

/** The name in `@odata.type`, without its namespace. Empty if there is none. */
export function typeOf(object: GraphObject): string {
  return textOf(object['@odata.type']).replace(/^#?microsoft\.graph\./, '');
}

export function noRoute(call: Call): Answer {
  return intuneError(400, 'BadRequest', `No OData route exists for ${call.method} ${call.path}.`);
}

/** The directory's lookup is a POST, but changes nothing. */
export function isWrite({ method, path }: Call): boolean {
  return method !== 'GET' && path !== 'directoryObjects/getByIds';
}

/** The entries with these ids. Unknown ids are left out. */
export function lookUp(entries: ReadonlyMap<string, GraphObject>, ids: unknown[]): GraphObject[] {
  return ids.map((id) => entries.get(textOf(id))).filter(isObject);
}

export function withNewId(object: GraphObject): GraphObject {
  return { ...object, id: randomUUID() };
}
