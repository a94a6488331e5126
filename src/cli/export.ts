import { Option, type Command } from 'commander';
import { requireVacant, saveExport } from '../formats';
import { chooseWorkspace } from '../modules/access';
import { backupSets, qualitySummaryOf, relevantBackupOf } from '../modules/backups';
import type { Context } from '../modules/core';
import { openExport } from '../modules/exports';
import { findTenantByName } from '../modules/tenants';
import { counted, timeInWords } from '../platform/wording';
import { asOperator } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

interface ExportOptions {
  tenant?: string;
  workspace?: string;
  backupSet?: string;
  includeSecrets?: boolean;
  json?: boolean;
}

interface Written {
  path: string;
  backupSetId: string;
  capturedAt: Date;
  policyCount: number;
  includesSecrets: boolean;
  isDegraded: boolean;
  /** The policies whose stored copy is damaged, and that were left out. */
  damaged: string[];
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("write a backup set in IntuneManagement's layout")
    .argument('<path>', 'a new folder, or a new file that ends in .zip')
    .option('--tenant <name>', "export this tenant's latest backup; a name or an id")
    .option('--workspace <name>', 'its workspace, if there are several')
    .addOption(new Option('--backup-set <id>', 'export this backup set').conflicts('tenant'))
    .option('--include-secrets', 'write secrets in plain instead of ****')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(path: string, options: ExportOptions, command: Command): Promise<void> {
  if (!options.tenant && !options.backupSet) command.error('error: give --tenant or --backup-set');
  await requireVacant(path);
  const written = await withProgress('Exporting', () =>
    asOperator((context) => write(context, path, options)),
  );
  if (written.damaged.length > 0) process.exitCode = 1;
  if (options.json) return sayJson(written);

  const total = counted(written.policyCount, 'policy', 'policies');
  say(
    `Wrote ${total} to ${path}, as of ${timeInWords(written.capturedAt)}.`,
    written.includesSecrets ? 'Any secrets are in plain.' : 'Any secrets are masked.',
    ...written.damaged.map((name) => `"${name}" was left out: its stored copy is damaged.`),
    ...(written.isDegraded ? ['The backup is degraded. The export notes what it lacks.'] : []),
  );
}

async function write(context: Context, path: string, options: ExportOptions): Promise<Written> {
  const { includeSecrets = false } = options;
  const backupSetId = options.backupSet ?? (await latestSetId(context, options));
  const { set, files, damaged } = await openExport(context, { backupSetId, includeSecrets });
  await saveExport(path, files, set.completedAt);
  const quality = await qualitySummaryOf(context, set);
  return {
    path,
    backupSetId,
    capturedAt: set.completedAt,
    policyCount: set.itemCount - damaged.length,
    damaged,
    includesSecrets: includeSecrets,
    isDegraded:
      quality.degradedItemCount + quality.failedTypeCount + quality.unreadableFileCount > 0,
  };
}

async function latestSetId(
  context: Context,
  { tenant: name = '', workspace }: ExportOptions,
): Promise<string> {
  const { id: workspaceId } = await chooseWorkspace(context, workspace);
  const tenant = await findTenantByName(context, workspaceId, name);
  if (!tenant) throw new Error(`No tenant is called "${name}".`);
  const set = await relevantBackupOf(context, tenant.id);
  if (!set) throw new Error(`"${tenant.name}" has no backup to export.`);
  return backupSets.globalId(set.id);
}
