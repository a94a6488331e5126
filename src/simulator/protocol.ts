import { randomUUID } from 'node:crypto';

export type GraphObject = Record<string, unknown>;

/** One call, whether it came by itself or in a batch. */
export interface Call {
  method: string;
  /** Decoded, below `/beta/`. */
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
