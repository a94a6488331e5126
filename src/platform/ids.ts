import { v7 } from 'uuid';
import { fromBase64Url } from './base64url';

const GLOBAL_ID = /^([A-Z][A-Za-z]{0,63}):([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;

/** Ordered by creation, so that an id breaks ties between equal timestamps the natural way. */
export function newId(): string {
  return v7();
}

export function toGlobalId(typeName: string, id: string): string {
  return Buffer.from(`${typeName}:${id}`).toString('base64url');
}

export function fromGlobalId(globalId: string): { typeName: string; id: string } | null {
  const [, typeName, id] = GLOBAL_ID.exec(fromBase64Url(globalId)?.toString() ?? '') ?? [];
  return typeName && id ? { typeName, id } : null;
}
