import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, open, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Reads 32 bytes in base64. A failure names the file and its fault, and ends with the remedy. */
export async function readSecretFile(path: string, remedy: string): Promise<Buffer> {
  let text: string;
  try {
    // Reading a pipe would never end.
    text = (await stat(path)).isFile() ? await readFile(path, 'utf8') : '';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fault = code === 'ENOENT' ? 'is missing' : `cannot be read (${code})`;
    throw new Error(`${path} ${fault}. ${remedy}`, { cause: error });
  }
  const secret = Buffer.from(text, 'base64');
  if (secret.length !== 32) throw new Error(`${path} must hold 32 bytes in base64. ${remedy}`);
  return secret;
}

/** A missing file is first made, of random bytes and for its owner alone. */
export async function readOrCreateSecretFile(path: string, remedy: string): Promise<Buffer> {
  if (!existsSync(path)) await createSecretFile(path);
  return readSecretFile(path, remedy);
}

async function createSecretFile(path: string): Promise<void> {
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
  await syncDirectory(dirname(path));
}

/** Makes the names in a directory survive a power cut. */
export async function syncDirectory(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const directory = await open(path);
  await directory.sync().finally(() => directory.close());
}
