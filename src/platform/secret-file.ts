import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Reads 32 random bytes from a file that only its owner can open, creating it if need be. */
export async function readOrCreateSecretFile(path: string): Promise<Buffer> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });

  // Linking a finished draft is atomic, so processes that start together agree on one secret.
  const draft = `${path}.${randomBytes(6).toString('hex')}`;
  await writeFile(draft, `${randomBytes(32).toString('base64')}\n`, { mode: 0o600, flush: true });
  try {
    await link(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    await rm(draft);
  }

  const secret = Buffer.from(await readFile(path, 'utf8'), 'base64');
  if (secret.length !== 32) throw new Error(`${path} must hold 32 bytes in base64.`);
  return secret;
}
