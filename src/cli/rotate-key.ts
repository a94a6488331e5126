import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { leaseEmbeddedPostgres } from '../platform/database/embedded/lease';
import { KeyFile } from '../platform/encryption/key-file';
import { describeUnreadable, resealAll, type ResealedColumn } from '../platform/encryption/reseal';
import { readSettings, type Settings } from '../platform/settings';
import { counted } from '../platform/wording';
import { asOperator, withTeardown } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

interface Rotation {
  keyId: string;
  columns: ResealedColumn[];
}

export function addRotateKeyCommand(program: Command): void {
  program
    .command('rotate-key')
    .description('encrypt all stored secrets with a new key; safe to interrupt and repeat')
    .option('--json', 'print the result as JSON')
    .action(rotateKey);
}

async function rotateKey(options: { json?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  if (settings.secretKey && settings.previousSecretKeys.length === 0) {
    throw new Error(
      'Put the new key in TENANTATLAS_SECRET_KEY and the old one in ' +
        'TENANTATLAS_PREVIOUS_SECRET_KEYS, on every server and here, then run this again.',
    );
  }
  const rotation = await withProgress('Encrypting', () =>
    settings.secretKey ? reseal() : rotateKeyFile(settings),
  );
  const unreadable = rotation.columns.flatMap((column) => column.unreadable);
  if (unreadable.length > 0) process.exitCode = 1;
  if (options.json) return sayJson(rotation);
  const total = rotation.columns.reduce((sum, { resealed }) => sum + resealed, 0);
  say(
    ...unreadable.map((value) => `${describeUnreadable(value)} It was left as it is.`),
    `Encrypted ${counted(total, 'value', 'values')} anew. The key's id is ${rotation.keyId}.`,
    settings.secretKey
      ? 'Keep the old key for as long as you keep database backups made with it.'
      : `Back up ${join(settings.dataDir, 'secret.key')} again: it holds the new key.`,
  );
}

function reseal(): Promise<Rotation> {
  return asOperator(async ({ db, keyring }) => ({
    keyId: keyring.keyId.toString('hex'),
    columns: await resealAll(db, keyring),
  }));
}

function rotateKeyFile({ dataDir }: Settings): Promise<Rotation> {
  if (!existsSync(join(dataDir, 'postgres'))) throw new Error(`${dataDir} holds no installation.`);
  return withTeardown(async (teardown) => {
    const lease = await leaseEmbeddedPostgres(dataDir);
    teardown.add(() => lease.release());
    if (lease.isShared) {
      throw new Error(`Stop TenantAtlas on ${dataDir} first: it would go on using the old key.`);
    }
    // Opening proves that the present key is the right one before its file is touched.
    await asOperator(() => Promise.resolve());
    const keyFile = new KeyFile(dataDir);
    await keyFile.beginRotation();
    const rotation = await reseal();
    await keyFile.endRotation();
    return rotation;
  });
}
