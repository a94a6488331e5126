import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { readOrCreateSecretFile } from '../secret-file';

/** The key of an installation that was given none. Two files exist while it is being rotated. */
export class KeyFile {
  private readonly current: string;
  private readonly previous: string;

  constructor(private readonly dataDir: string) {
    this.current = join(dataDir, 'secret.key');
    this.previous = join(dataDir, 'secret.key.previous');
  }

  async read(): Promise<{ secretKey: Buffer; previousKeys: Buffer[] }> {
    const previousKeys = existsSync(this.previous)
      ? [await readOrCreateSecretFile(this.previous)]
      : [];
    return { secretKey: await readOrCreateSecretFile(this.current), previousKeys };
  }

  /** Makes a new key, unless an interrupted rotation has already. */
  async beginRotation(): Promise<void> {
    if (!existsSync(this.previous)) await rename(this.current, this.previous);
    await readOrCreateSecretFile(this.current);
    if (process.platform === 'win32') return;
    // The new names must survive a power cut before anything is sealed with the new key.
    const directory = await open(this.dataDir);
    await directory.sync().finally(() => directory.close());
  }

  endRotation(): Promise<void> {
    return rm(this.previous);
  }
}
