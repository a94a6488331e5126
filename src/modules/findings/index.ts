import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { findingExceptions } from './exceptions/exception.loader';
import { FindingExceptionResolver } from './exceptions/exception.resolver';
import {
  DestinationFindingsResolver,
  TenantFindingsResolver,
  WorkspaceFindingsResolver,
} from './finding-lists.resolver';
import { Finding } from './finding.entity';
import { findings } from './finding.loader';
import { FindingResolver } from './finding.resolver';
import { FindingEvent } from './history/finding-event.entity';
import { permissions } from './permissions';
import { FindingSettings } from './settings/finding-settings.entity';

export { FindingException } from './exceptions/exception.entity';
export { approvedExceptionOf, findingExceptions } from './exceptions/exception.loader';
export { approveFindingException, requestFindingException } from './exceptions/manage-exceptions';
export * from './exceptions/validity';
export { FindingCounts } from './finding-counts.type';
export { findingsDestination } from './finding-destinations';
export { FindingFilter } from './finding-filter.type';
export * from './finding-states';
export { Finding } from './finding.entity';
export {
  changesOfFinding,
  findingCountsOf,
  findings,
  findingsOfTenant,
  requireFindings,
} from './finding.loader';
export { FindingsTarget } from './finding.type';
export { canOnFindings } from './permissions';
export { holdFindings } from './lifecycle';
export { hasNewValue, markOf, marksWithin, WHOLE_POLICY } from './marks';
export { findingsWorsened, type Turn } from './news';
export { reconcileFindings, retireFindings } from './reconcile-findings';
export type { Absence, Reconciliation, Sighting } from './reconcile-findings';
export * from './subsets';
export { transitionFindings } from './work-findings';

export const findingsModule: FeatureModule = {
  nodes: [findings, findingExceptions],
  entities: [FindingEvent, FindingSettings],
  resolvers: [
    FindingResolver,
    FindingExceptionResolver,
    TenantFindingsResolver,
    WorkspaceFindingsResolver,
    DestinationFindingsResolver,
    tenantFieldOf(Finding),
  ],
  permissions,
};
