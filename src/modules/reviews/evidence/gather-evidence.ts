import { backupHealthOf } from '../../backup-health';
import { relevantBackupOf } from '../../backups';
import { governanceOf } from '../../baselines';
import type { Context } from '../../core';
import { coverageOf } from '../../inventory';
import { recoveryEvidenceOf } from '../../restores';
import type { Tenant } from '../../tenants';
import type { TenantEvidence } from './assess-dimensions';
import { readFindings } from './read-findings';
import { coverageRows, readBackups, readOperations, readRestores } from './read-tables';

/** Reads only what is stored, so it works for a tenant that cannot be reached. */
export async function gatherEvidence(context: Context, tenant: Tenant): Promise<TenantEvidence> {
  const coverage = await coverageOf(context, tenant);
  return {
    now: context.now,
    health: await backupHealthOf(context, tenant),
    backup: await relevantBackupOf(context, tenant.id),
    coverage,
    governance: await governanceOf(context, tenant),
    recovery: await recoveryEvidenceOf(context, tenant),
    tables: {
      backups: await readBackups(context, tenant.id),
      coverage: coverageRows(coverage),
      ...(await readFindings(context, tenant.id)),
      restores: await readRestores(context, tenant.id),
      operations: await readOperations(context, tenant.id),
    },
  };
}
