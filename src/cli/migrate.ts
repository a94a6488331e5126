import type { Command } from 'commander';
import { migrate } from '../platform/database/migrate';
import { readSettings } from '../platform/settings';
import { openDatabase } from '../server/open-services';
import { withTeardown } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .description('bring the database up to date, which `serve` also does')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(options: { json?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  const applied = await withProgress('Migrating', () =>
    withTeardown(async (teardown) => migrate(await openDatabase(settings, teardown))),
  );
  if (options.json) sayJson({ applied });
  else say(...applied.map((name) => `Applied ${name}.`), 'The database is up to date.');
}
