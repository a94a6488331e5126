import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { systemClock } from '../platform/clock';
import { dumpDatabase } from '../platform/database/dump/dump-database';
import { requireNewFile } from '../platform/database/dump/dump-file';
import { idsOfKeys, keyIdsOfInstallation } from '../platform/encryption/key-ids';
import { readSettings } from '../platform/settings';
import { counted, timeInWords } from '../platform/wording';
import { openDatabase } from '../server/open-services';
import { placeOfKey, readSecretKeys, requireKeys } from '../server/secret-keys';
import { stopRequested, withTeardown } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

export function addDumpCommand(program: Command): void {
  program
    .command('dump')
    .description('copy the whole database, without the secret key; servers may keep running')
    .argument('<file>', 'a new file')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(path: string, options: { json?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  await requireNewFile(path);
  if (!settings.databaseUrl && !existsSync(join(settings.dataDir, 'postgres'))) {
    throw new Error(`${settings.dataDir} holds no installation.`);
  }
  const keys = await readSecretKeys(settings);

  const { madeAt, keyIds, tables } = await withProgress('Dumping', () =>
    withTeardown(async (teardown) => {
      const db = await openDatabase(settings, teardown);
      // The operator is about to be told which key to keep.
      requireKeys(settings, keys, await keyIdsOfInstallation(db.manager));
      const interruption = new AbortController();
      void stopRequested().then(() => interruption.abort());
      return dumpDatabase(db, path, {
        now: systemClock.now(),
        keyIds: idsOfKeys([keys.secretKey, ...keys.previousKeys]),
        signal: interruption.signal,
      });
    }),
  );

  const { size: bytes } = await stat(path);
  if (options.json) return sayJson({ path, madeAt, bytes, tableCount: tables.length, keyIds });
  say(
    `Wrote ${counted(tables.length, 'table')} to ${path}, as of ${timeInWords(new Date(madeAt))}.`,
    `It holds no key. To load it you need the one in ${placeOfKey(settings)}: keep that apart.`,
    ...(keyIds.length > 1 ? ['The key is being changed, so you need the previous one too.'] : []),
  );
}
