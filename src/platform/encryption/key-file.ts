import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { EntityManager } from 'typeorm';
import { readOrCreateSecretFile, readSecretFile } from '../secret-file';
import { idsOfKeys, keyIdsInUse, type SecretKeys } from './key-ids';

const REMEDY = 'Put your copy of the key there, or give it in TENANTATLAS_SECRET_KEY.';

/** The key of an installation that was given none. Two files exist while it is being rotated. */
export class KeyFile {
  readonly path: string;
  private readonly previous: string;

  constructor(dataDir: string) {
    this.path = join(dataDir, 'secret.key');
    this.previous = join(dataDir, 'secret.key.previous');
  }

  async read(): Promise<SecretKeys> {
    const secretKey = await readSecretFile(this.path, REMEDY);
    return { secretKey, previousKeys: await this.readPrevious() };
  }

  /** Makes a key only if nothing is sealed with a lost one. A rotation may have stopped halfway. */
  async createUnlessLost(manager: EntityManager): Promise<void> {
    if (existsSync(this.path)) return;
    const held = idsOfKeys(await this.readPrevious());
    const isLost = (await keyIdsInUse(manager)).some((id) => !held.includes(id));
    if (!isLost) await readOrCreateSecretFile(this.path, REMEDY);
  }

  /** Makes a new key, unless an interrupted rotation has already. */
  async beginRotation(): Promise<void> {
    if (!existsSync(this.previous)) await rename(this.path, this.previous);
    await readOrCreateSecretFile(this.path, REMEDY);
  }

  endRotation(): Promise<void> {
    return rm(this.previous);
  }

  private async readPrevious(): Promise<Buffer[]> {
    if (!existsSync(this.previous)) return [];
    return [await readSecretFile(this.previous, 'Put your copy of the key before this one there.')];
  }
}
