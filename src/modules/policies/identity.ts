import { createHash } from 'node:crypto';

/** How `Policy.identityHash` holds an identity, which an export may make of any length. */
export function identityHashOf(identity: string): string {
  return createHash('sha256').update(identity).digest('base64url');
}
