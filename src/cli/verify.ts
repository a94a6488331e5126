import type { Command } from 'commander';
import { In } from 'typeorm';
import { labelOfType } from '../intune';
import { policyVersions, verifyStore } from '../modules/policies';
import { Tenant } from '../modules/tenants';
import { describeUnreadable } from '../platform/encryption/reseal';
import { counted } from '../platform/wording';
import { asOperator } from './lifecycle';
import { say, sayJson, withProgress } from './terminal';

export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('read back every stored version and secret; exits 1 if any is damaged')
    .option('--json', 'report as JSON')
    .action(verify);
}

async function verify(options: { json?: boolean }): Promise<void> {
  const report = await withProgress('Verifying', () =>
    asOperator(async (context) => {
      const { damagedVersions, ...rest } = await verifyStore(context);
      const tenantIds = [...new Set(damagedVersions.map(({ tenantId }) => tenantId))];
      const tenants = await context.db.manager.findBy(Tenant, { id: In(tenantIds) });
      const named = damagedVersions.map(({ id, tenantId, policyType, displayName, damage }) => ({
        id: policyVersions.globalId(id),
        tenant: tenants.find((tenant) => tenant.id === tenantId)?.name,
        policyType,
        displayName,
        damage,
      }));
      return { ...rest, damagedVersions: named };
    }),
  );
  const { versionCount, damagedVersions, unreadableValues } = report;
  const damageCount = damagedVersions.length + unreadableValues.length;
  if (damageCount > 0) process.exitCode = 1;
  if (options.json) return sayJson(report);
  say(
    ...damagedVersions.map(
      (it) =>
        `${it.tenant}: "${it.displayName}" (${labelOfType(it.policyType)}, version ${it.id}). ${it.damage}`,
    ),
    ...unreadableValues.map(describeUnreadable),
    `Read ${counted(versionCount, 'version')} and every secret. ${damageCount > 0 ? `Damaged: ${damageCount}.` : 'Nothing is damaged.'}`,
  );
  if (damagedVersions.length > 0)
    say('A new backup stores fresh copies of the policies that still exist.');
  if (unreadableValues.length > 0) say('Enter each named credential or secret again.');
}
