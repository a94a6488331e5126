// Lists and counts both take their SQL from here, so a count always equals the list behind it.
// Conditions name the table `finding` and the time `:now`. Only enum values are written into them.
import { exceptionExpiringSql, exceptionInForceSql } from './exceptions/validity';
import { GovernanceValidity } from './exceptions/validity';
import { FindingTab, type FindingSubset } from './finding-filter.type';
import { ENDED_STATUSES, FindingChangeKind, FindingSeverity } from './finding-states';
import { FindingStatus, FindingType, OPEN_STATUSES } from './finding-states';

function oneOf(column: string, values: readonly string[], alias = 'finding'): string {
  return `"${alias}".${column} IN (${values.map((value) => `'${value}'`).join(', ')})`;
}

/** `alias` names the findings' table and `now` a parameter. */
export function findingOverdueSql(alias: string, now = ':now'): string {
  return `(${oneOf('status', OPEN_STATUSES, alias)} AND "${alias}".due_at < ${now})`;
}

export function isOverdue(finding: { status: FindingStatus; dueAt: Date }, now: Date): boolean {
  return OPEN_STATUSES.includes(finding.status) && finding.dueAt < now;
}

function hasException(condition: string): string {
  return `EXISTS (SELECT FROM finding_exceptions cover
                  WHERE cover.finding_id = finding.id AND ${condition})`;
}

const ACCEPTED = oneOf('status', [FindingStatus.RISK_ACCEPTED]);
const COVERED = hasException(exceptionInForceSql('cover'));
const EXPIRING = hasException(exceptionExpiringSql('cover'));

const TABS: Record<FindingTab, string> = {
  NEEDS_ACTION: oneOf('status', OPEN_STATUSES),
  OVERDUE: findingOverdueSql('finding'),
  RISK_ACCEPTED: ACCEPTED,
  RESOLVED: oneOf('status', ENDED_STATUSES),
  ALL: 'true',
};

const VALIDITIES: Record<GovernanceValidity, string> = {
  VALID: `${ACCEPTED} AND ${COVERED} AND NOT ${EXPIRING}`,
  EXPIRING: `${ACCEPTED} AND ${EXPIRING}`,
  LAPSED: `${ACCEPTED} AND NOT ${COVERED}`,
};

export function subsetSql(subset: FindingSubset): string {
  const { tab, status, exceptStatus, findingType, changeKind, governanceValidity } = subset;
  const conditions = [
    TABS[tab ?? FindingTab.ALL],
    status && oneOf('status', [status]),
    exceptStatus && `NOT ${oneOf('status', [exceptStatus])}`,
    subset.highSeverity && oneOf('severity', [FindingSeverity.HIGH, FindingSeverity.CRITICAL]),
    findingType && oneOf('finding_type', [findingType]),
    changeKind && oneOf('change_kind', [changeKind]),
    governanceValidity && VALIDITIES[governanceValidity],
    subset.isStillPresent === true && 'finding.is_still_present',
    subset.isStillPresent === false && 'NOT finding.is_still_present',
  ];
  return `(${conditions.filter(Boolean).join(' AND ')})`;
}

const OPEN = { tab: FindingTab.NEEDS_ACTION };
const OPEN_DRIFT = { ...OPEN, findingType: FindingType.DRIFT };
const RISKS = { tab: FindingTab.RISK_ACCEPTED };

/** Each count by name, as the filter that lists what it counts. */
export const COUNTED_SUBSETS = {
  openFindingsCount: OPEN,
  openDriftFindingsCount: OPEN_DRIFT,
  newDriftFindingsCount: { ...OPEN_DRIFT, status: FindingStatus.NEW },
  missingPoliciesCount: { ...OPEN, changeKind: FindingChangeKind.MISSING },
  unexpectedPoliciesCount: { ...OPEN, changeKind: FindingChangeKind.UNEXPECTED },
  differentPoliciesCount: { ...OPEN, changeKind: FindingChangeKind.DIFFERENT },
  activeNonNewFindingsCount: { ...OPEN, exceptStatus: FindingStatus.NEW },
  highSeverityActiveFindingsCount: { ...OPEN, highSeverity: true },
  overdueOpenFindingsCount: { tab: FindingTab.OVERDUE },
  riskAcceptedFindingsCount: RISKS,
  expiringGovernanceCount: { ...RISKS, governanceValidity: GovernanceValidity.EXPIRING },
  lapsedGovernanceCount: { ...RISKS, governanceValidity: GovernanceValidity.LAPSED },
  dismissedDriftCount: { tab: FindingTab.RESOLVED, isStillPresent: true },
} satisfies Record<string, FindingSubset>;

export type FindingCountName = keyof typeof COUNTED_SUBSETS;
