import type { Command } from 'commander';
import { checkDumpFile } from '../platform/database/dump/dump-file';
import { loadDatabase, requireKnownVersion } from '../platform/database/dump/load-database';
import { readSettings } from '../platform/settings';
import { timeInWords } from '../platform/wording';
import { openDatabase } from '../server/open-services';
import { readSecretKeys, requireKeys } from '../server/secret-keys';
import { withTeardown } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

export function addLoadCommand(program: Command): void {
  program
    .command('load')
    .description("fill an empty database from a dump; needs the dumped installation's secret key")
    .argument('<file>', 'made by `dump`')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(path: string, options: { json?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  // Checked first, so that a wrong file or key does not even create a database.
  const manifest = await withProgress('Checking', () => checkDumpFile(path));
  requireKnownVersion(path, manifest);
  requireKeys(settings, await readSecretKeys(settings), manifest.keyIds);

  const { applied, skippedTables } = await withProgress('Loading', () =>
    withTeardown(async (teardown) => loadDatabase(await openDatabase(settings, teardown), path)),
  );

  const { madeAt } = manifest;
  if (options.json) return sayJson({ path, madeAt, applied, skippedTables });
  say(
    `Loaded ${path}, as of ${timeInWords(new Date(madeAt))}.`,
    ...applied.map((name) => `Applied ${name}.`),
    ...skippedTables.map((name) => `Skipped the table ${name}, which is not TenantAtlas's.`),
    'Work that was queued or under way carries on when a worker starts.',
  );
}
