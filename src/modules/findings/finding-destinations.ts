import type { TenantOwned } from '../core';
import { buildDestination, DestinationKind } from '../navigation';
import type { Destination, Viewpoint } from '../navigation';
import type { Finding } from './finding.entity';
import { findings } from './finding.loader';
import { COUNTED_SUBSETS, type FindingCountName } from './subsets';

/** The list of exactly the findings that a count counts. */
export function findingsDestination(
  viewpoint: Viewpoint,
  place: TenantOwned,
  count: FindingCountName,
  label: string,
): Destination {
  const filter = COUNTED_SUBSETS[count];
  return buildDestination(viewpoint, {
    kind: DestinationKind.TENANT_FINDINGS,
    label,
    place,
    filter,
  });
}

export function findingDestination(viewpoint: Viewpoint, finding: Finding): Destination {
  return buildDestination(viewpoint, {
    kind: DestinationKind.FINDING_DETAIL,
    label: 'Open finding',
    place: finding,
    recordId: findings.globalId(finding.id),
  });
}
