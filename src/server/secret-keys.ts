import type { DataSource } from 'typeorm';
import { KeyFile } from '../platform/encryption/key-file';
import { idsOfKeys, keyIdsOfInstallation, type SecretKeys } from '../platform/encryption/key-ids';
import type { Settings } from '../platform/settings';

/** From the settings, or else from the data directory. Never makes one. */
export async function readSecretKeys(settings: Settings): Promise<SecretKeys> {
  const { secretKey, previousKeys } = settings.secretKey
    ? { secretKey: settings.secretKey, previousKeys: [] }
    : await new KeyFile(settings.dataDir).read();
  return { secretKey, previousKeys: [...previousKeys, ...settings.previousSecretKeys] };
}

/** The keys that open this database. A new installation that was given none gets one. */
export async function secretKeysFor(db: DataSource, settings: Settings): Promise<SecretKeys> {
  if (!settings.secretKey) await new KeyFile(settings.dataDir).createUnlessLost(db.manager);
  const keys = await readSecretKeys(settings);
  requireKeys(settings, keys, await keyIdsOfInstallation(db.manager));
  return keys;
}

export function requireKeys(settings: Settings, keys: SecretKeys, neededIds: string[]): void {
  const held = idsOfKeys([keys.secretKey, ...keys.previousKeys]);
  const lacking = neededIds.filter((id) => !held.includes(id));
  if (lacking.length === 0) return;
  throw new Error(
    `${placeOfKey(settings)} is not the key that encrypted this data ` +
      `(it has key id ${held[0]}, the data ${lacking.join(' and ')}). ` +
      `After a change of key, put the old one in TENANTATLAS_PREVIOUS_SECRET_KEYS.`,
  );
}

export function placeOfKey(settings: Settings): string {
  return settings.secretKey ? 'TENANTATLAS_SECRET_KEY' : new KeyFile(settings.dataDir).path;
}
