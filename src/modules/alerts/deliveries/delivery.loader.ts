import type { SelectQueryBuilder } from 'typeorm';
import { DAY, shift } from '../../../platform/clock';
import { PARENT_ID } from '../../../platform/database/for-each-parent';
import { readCounts } from '../../../platform/paging/keyset';
import { Capability, defineList, defineLoader, latestFirst, NodeKind } from '../../core';
import { whereOneOf, type Context } from '../../core';
import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Place, Viewpoint } from '../../navigation';
import { tenants } from '../../tenants';
import { AlertDelivery, FAILING } from './delivery.entity';
import { RECENT_FAILURE_DAYS } from './delivery.type';
import type { AlertDeliveryFilter, AlertDeliveryListArgs } from './delivery.type';

export const alertDeliveries = new NodeKind({
  entity: AlertDelivery,
  capability: Capability.READ_ALERTS,
});

export const RECENTLY_FAILED: AlertDeliveryFilter = { recentlyFailed: true };

function matching(
  context: Context,
  { tenantIds, statuses, events, recentlyFailed }: AlertDeliveryFilter,
): SelectQueryBuilder<AlertDelivery> {
  const query = alertDeliveries.visible(context);
  whereOneOf(query, 'alertDelivery.status', statuses);
  whereOneOf(query, 'alertDelivery.event', events);
  if (tenantIds?.length) {
    const localIds = tenantIds.map((id) => tenants.localId(id));
    query.andWhere('alertDelivery.tenantId = ANY(:localIds)', { localIds });
  }
  if (recentlyFailed) {
    const since = shift(context.now, -RECENT_FAILURE_DAYS * DAY);
    query.andWhere(FAILING).andWhere('alertDelivery.lastAttemptAt > :since', { since });
  }
  return query;
}

export const deliveriesOfWorkspace = defineList<AlertDelivery, AlertDeliveryListArgs>({
  parentColumn: 'alertDelivery.workspaceId',
  order: () => latestFirst('alertDelivery.createdAt'),
  query: (context, { filter }) => matching(context, filter ?? {}),
});

/** By tenant, in one statement. A bare count, so it needs no capability beyond the scope. */
export const failedDeliveryCountOf = defineLoader((context, tenantIds) => {
  const failed = matching(context, RECENTLY_FAILED);
  return readCounts(failed.andWhere(`alertDelivery.tenantId = ${PARENT_ID}`), tenantIds);
});

/** The list of exactly what `failedDeliveryCountOf` counts for these tenants. */
export function failedDeliveriesDestination(
  viewpoint: Viewpoint,
  place: Place,
  label: string,
  tenantIds: readonly string[] = place.tenantId ? [place.tenantId] : [],
): Destination {
  const filter = { ...RECENTLY_FAILED, tenantIds: tenantIds.map((id) => tenants.globalId(id)) };
  const kind = DestinationKind.ALERTS_OVERVIEW;
  return buildDestination(viewpoint, { kind, label, place, filter });
}
