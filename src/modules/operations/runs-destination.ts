import { buildDestination, DestinationKind } from '../navigation';
import type { Destination, Place, Viewpoint } from '../navigation';
import { tenants } from '../tenants';
import type { OperationRunFilter } from './operation-run.type';

/** A link to the workspace's runs that keeps the place's tenant as a filter. */
export function runsDestination(
  viewpoint: Viewpoint,
  label: string,
  place: Place,
  filter: OperationRunFilter,
): Destination {
  const tenantIds = place.tenantId ? [tenants.globalId(place.tenantId)] : undefined;
  const kind = DestinationKind.OPERATIONS_INDEX;
  return buildDestination(viewpoint, { kind, label, place, filter: { tenantIds, ...filter } });
}
