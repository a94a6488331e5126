import { In, type EntityManager } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import { FindingException, FindingExceptionStatus } from './exceptions/exception.entity';
import { FindingStatus, type FindingSeverity } from './finding-states';
import { Finding } from './finding.entity';
import { withoutHiddenValues } from './marks';
import { dueDateOf } from './settings/finding-settings';
import type { FindingSettings } from './settings/finding-settings.entity';

/** Whatever changes a tenant's findings or exceptions calls this first. */
export function holdFindings(manager: EntityManager, tenantId: string): Promise<void> {
  return takeTurn(manager, `findings of ${tenantId}`);
}

/** The findings as they are now, held against other writers until the transaction ends. */
export async function lockFindings(
  manager: EntityManager,
  stale: readonly Finding[],
): Promise<Finding[]> {
  const tenantIds = [...new Set(stale.map((finding) => finding.tenantId))].sort();
  for (const tenantId of tenantIds) await holdFindings(manager, tenantId);
  const ids = stale.map((finding) => finding.id);
  const current = await manager.findBy(Finding, { id: In(ids) });
  return current.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}

export function reopening(
  settings: FindingSettings,
  severity: FindingSeverity,
  now: Date,
): Partial<Finding> {
  const dueAt = dueDateOf(settings, severity, now);
  return { status: FindingStatus.REOPENED, openedAt: now, dueAt };
}

/** Whoever accepts or closes a finding decides on what it shows, not on drift that is unread. */
export async function forgetHiddenDrift(manager: EntityManager, id: string): Promise<void> {
  const select = { id: true, marks: true };
  const { marks = [] } = await manager.findOneOrFail(Finding, { where: { id }, select });
  await manager.update(Finding, id, { marks: withoutHiddenValues(marks) });
}

/** An exception speaks for the drift as it was when requested, and ends when that does. */
export async function supersedeExceptions(
  manager: EntityManager,
  findingIds: readonly string[],
): Promise<void> {
  if (findingIds.length === 0) return;
  const { PENDING, APPROVED, SUPERSEDED } = FindingExceptionStatus;
  await manager
    .createQueryBuilder()
    .update(FindingException, { status: SUPERSEDED })
    .where({ status: In([PENDING, APPROVED]) })
    .andWhere('finding_id = ANY(:findingIds)', { findingIds })
    .execute();
}
