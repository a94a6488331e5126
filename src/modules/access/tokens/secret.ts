import { createHash, randomBytes } from 'node:crypto';

/** The prefix lets people and secret scanners recognise it. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(32).toString('base64url')}`;
}

/** A fast hash is enough: these are long random strings, not passwords. */
export function hashSecret(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}
