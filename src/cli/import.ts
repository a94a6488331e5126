import type { Command } from 'commander';
import { ExportReader, type Listing } from '../formats';
import { chooseWorkspace, workspaces } from '../modules/access';
import { backupHealthOf } from '../modules/backup-health';
import { backupSetOfRun, backupSets, importLocalFiles, parseCapturedAt } from '../modules/backups';
import type { Context } from '../modules/core';
import { createTenant, findTenantByName, tenants } from '../modules/tenants';
import { counted, timeInWords } from '../platform/wording';
import { asOperator } from './lifecycle';
import { parseTime, say, sayJson, withProgress } from './terminal';

interface ImportOptions {
  tenant?: string;
  workspace?: string;
  capturedAt?: Date;
  dryRun?: boolean;
  json?: boolean;
}

interface Stored {
  tenantId: string;
  backupSetId: string;
  capturedAt: Date;
  posture: string;
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('store an export as a backup set')
    .argument('<path>', 'a folder, a zip archive or one file')
    .option('--tenant <name>', 'the name or id of the tenant, which is created if new')
    .option('--workspace <name>', 'its workspace, if there are several')
    .option('--captured-at <time>', 'when it was exported (default: its newest file)', parseTime)
    .option('--dry-run', 'only list what would be imported; needs no database')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(path: string, options: ImportOptions, command: Command): Promise<void> {
  const { tenant, dryRun } = options;
  if (tenant === undefined && !dryRun) command.error('error: give --tenant, or --dry-run');
  parseCapturedAt(options, new Date());

  // Read first, so that a wrong path creates neither a database nor a tenant.
  const reader = await withProgress('Reading', () => ExportReader.open(path));
  const contents = reader.listing;
  const isEmpty = contents.policies.length === 0;
  const stored =
    dryRun || isEmpty || tenant === undefined
      ? null
      : await withProgress(`Importing ${contents.policies.length} policies`, () =>
          asOperator((context) => store(context, tenant, reader, options)),
        );

  const { policies, skipped, unreadable } = contents;
  if (options.json) sayJson({ ...stored, policies, skipped, unreadable });
  else say(...describe(contents, stored));
  if (isEmpty && !dryRun) throw new Error(`No policy was found in ${path}; nothing was imported.`);
}

async function store(
  context: Context,
  name: string,
  reader: ExportReader,
  { workspace: workspaceName, capturedAt }: ImportOptions,
): Promise<Stored> {
  const workspace = await chooseWorkspace(context, workspaceName);
  const tenant =
    (await findTenantByName(context, workspace.id, name)) ??
    (await createTenant(context, { workspaceId: workspaces.globalId(workspace.id), name }));
  const tenantId = tenants.globalId(tenant.id);

  const importRun = await importLocalFiles(context, { tenantId, capturedAt }, reader);
  const set = await backupSetOfRun(context, importRun.id);
  if (!set) throw new Error(`The import failed. ${importRun.storedFailures[0]?.message ?? ''}`);
  const { posture } = await backupHealthOf({ ...context, now: context.clock.now() }, tenant);
  return {
    tenantId,
    backupSetId: backupSets.globalId(set.id),
    capturedAt: set.completedAt,
    posture,
  };
}

function describe({ policies, skipped, unreadable }: Listing, stored: Stored | null): string[] {
  const types = [...new Set(policies.map((policy) => policy.type))].sort();
  const countOf = (type: string): number =>
    policies.filter((policy) => policy.type === type).length;
  const total = counted(policies.length, 'policy', 'policies');
  return [
    stored ? `Imported ${total}, as of ${timeInWords(stored.capturedAt)}.` : `Found ${total}.`,
    ...types.map((type) => `${String(countOf(type)).padStart(6)}  ${type}`),
    ...skipped.map(({ path, reason }) => `Skipped ${path}: ${reason}`),
    ...unreadable.map(({ path, reason }) => `UNREADABLE ${path}: ${reason}`),
    ...(stored ? [`The tenant's backup health is ${stored.posture.toLowerCase()}.`] : []),
  ];
}
