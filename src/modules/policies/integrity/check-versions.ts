import type { EntityManager, ObjectLiteral } from 'typeorm';
import { labelOfType } from '../../../intune';
import { DomainEvent } from '../../../platform/jobs/events';
import { recordAudit } from '../../audit';
import { SYSTEM_ACTOR, type Context } from '../../core';
import { PolicyVersion } from '../policy-version.entity';
import { inspectVersions, type Inspection } from './inspect';
import { contentColumns } from './stored-form';

/** A version was found damaged, or whole again. */
export const versionDamageChanged = new DomainEvent<{ versionId: string }>(
  'version_damage_changed',
);

export type CheckedVersion = Pick<
  PolicyVersion,
  'id' | 'tenantId' | 'policyType' | 'displayName' | 'contentHash' | 'damage'
>;

/** Records what it finds, and brings a version of the first release into today's form. */
export async function checkVersions(
  manager: EntityManager,
  context: Context,
  ids: readonly string[],
): Promise<CheckedVersion[]> {
  const { keyring } = context;
  const inspections = await inspectVersions(manager, keyring, ids, { withContent: false });
  await recordDamage(manager, context, inspections);
  const checked: CheckedVersion[] = [];
  for (const { row, damage, snapshot } of inspections) {
    const { id, tenantId, policyType, displayName } = row;
    const columns = snapshot && contentColumns(snapshot, keyring);
    if (columns) await manager.update<ObjectLiteral>(PolicyVersion, id, columns);
    const { contentHash } = columns ?? row;
    checked.push({ id, tenantId, policyType, displayName, contentHash, damage });
  }
  return checked;
}

export async function recordDamage(
  manager: EntityManager,
  context: Context,
  inspections: readonly Inspection[],
): Promise<void> {
  for (const { row, damage } of inspections.filter(isNews)) {
    await manager.update(PolicyVersion, row.id, { damage });
    const subject = await manager.findOne(PolicyVersion, {
      select: { id: true, workspaceId: true, tenantId: true },
      where: { id: row.id },
    });
    if (!subject) continue;
    const what = `A version of "${row.displayName}" (${labelOfType(row.policyType)})`;
    await recordAudit(
      manager,
      { ...context, actor: SYSTEM_ACTOR },
      {
        action: damage ? 'policy_version.damaged' : 'policy_version.whole_again',
        subject,
        summary: damage ? `${what} is damaged. ${damage}` : `${what} is whole again.`,
      },
    );
    await context.events.publish(manager, versionDamageChanged, { versionId: row.id });
  }
}

export function isNews({ row, damage }: Inspection): boolean {
  return row.damage !== damage;
}
