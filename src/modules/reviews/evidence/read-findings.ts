import { In } from 'typeorm';
import { labelOfType } from '../../../intune';
import { baselineSnapshots } from '../../baselines';
import type { Context } from '../../core';
import { approvedExceptionOf, FindingChangeKind, findings, FindingStatus } from '../../findings';
import { isOverdue, OPEN_STATUSES, rankOf, validityOf, type Finding } from '../../findings';
import { Tenant } from '../../tenants';
import type { AcceptedRiskRow, DriftRow, EvidenceTables, FindingRow } from './evidence-tables';

export async function readFindings(
  context: Context,
  tenantId: string,
): Promise<Pick<EvidenceTables, 'findings' | 'acceptedRisks'>> {
  const byName = await findings
    .visible(context)
    .andWhere({ tenantId, status: In([...OPEN_STATUSES, FindingStatus.RISK_ACCEPTED]) })
    .orderBy({ 'finding.subjectName': 'ASC', 'finding.id': 'ASC' })
    .getMany();
  const rows = byName.toSorted((a, b) => rankOf(b.severity) - rankOf(a.severity));
  const sourceNames = await readSourceNames(context, tenantId, rows);
  const driftOf = ({ subjectName, policyType, changeKind, severity }: Finding): DriftRow => ({
    // Only a missing policy goes by the baseline's name for it.
    policyName:
      changeKind === FindingChangeKind.MISSING
        ? withoutNames(subjectName, sourceNames)
        : subjectName,
    policyType: labelOfType(policyType),
    changeKind,
    severity,
  });

  const open = (finding: Finding): FindingRow => ({
    ...driftOf(finding),
    status: finding.status,
    changeCount: finding.changeCount,
    firstSeenAt: finding.firstSeenAt.toISOString(),
    dueAt: finding.dueAt.toISOString(),
    isOverdue: isOverdue(finding, context.now),
  });
  const accepted = async (finding: Finding): Promise<AcceptedRiskRow> => {
    const exception = await approvedExceptionOf(context, finding.id);
    return {
      ...driftOf(finding),
      validity: validityOf(exception, context.now),
      reason: exception?.reason ?? null,
      approvedBy: exception?.decidedBy ?? null,
      expiresAt: exception?.expiresAt.toISOString() ?? null,
    };
  };
  const isAccepted = ({ status }: Finding): boolean => status === FindingStatus.RISK_ACCEPTED;
  return {
    findings: rows.filter((finding) => !isAccepted(finding)).map(open),
    acceptedRisks: await Promise.all(rows.filter(isAccepted).map(accepted)),
  };
}

/** The other tenants that the findings' baselines were ever captured from. */
async function readSourceNames(
  context: Context,
  tenantId: string,
  rows: readonly Finding[],
): Promise<string[]> {
  const profileIds = [...new Set(rows.map((finding) => finding.scopeKey))];
  const sources = await baselineSnapshots
    .visible(context)
    .innerJoin(Tenant, 'source', 'source.id = baselineSnapshot.sourceTenantId')
    .select('source.name', 'name')
    .distinct()
    .andWhere('baselineSnapshot.profileId = ANY(:profileIds)', { profileIds })
    .andWhere('source.id <> :tenantId', { tenantId })
    .getRawMany<{ name: string }>();
  return sources.map((source) => source.name);
}

/** "Contoso - BitLocker" would tell one customer of another. Names match as whole words. */
export function withoutNames(text: string, names: readonly string[]): string {
  if (names.length === 0) return text;
  const choices = names
    .toSorted((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = `(?<![\\p{L}\\p{N}])(${choices.join('|')})(?![\\p{L}\\p{N}])`;
  return text.replace(new RegExp(pattern, 'giu'), '[baseline]');
}
