import { toGlobalId } from '../../platform/ids';
import type { Context } from '../core';
import type { Destination } from './destination.type';
import { ROUTES, type DestinationKind } from './routes';

/** A workspace and, within it, perhaps a tenant. Both must be in the viewer's scope. */
export interface Place {
  workspaceId: string;
  tenantId?: string | null;
}

export interface DestinationRequest {
  kind: DestinationKind;
  label: string;
  place: Place;
  /** A global id. */
  recordId?: string;
  reason?: string | null;
  /** In the shape of the list's `filter` argument. */
  filter?: object;
  /** A value of the list's order field. */
  order?: string | null;
  arrivalToken?: string | null;
}

export type Viewpoint = Pick<Context, 'scope' | 'settings'>;

export function buildDestination(viewpoint: Viewpoint, request: DestinationRequest): Destination {
  const { kind, label, place } = request;
  const { capability } = ROUTES[kind];
  const allowed = viewpoint.scope.can(capability, place.workspaceId);
  return {
    kind,
    label,

    disabled: !allowed,
    helperText: allowed ? null : viewpoint.scope.explainDenial(capability, place.workspaceId),
    recordId: allowed ? (request.recordId ?? null) : null,
    reason: request.reason ?? null,
    workspaceId: place.workspaceId,
    tenantId: place.tenantId ?? null,
    filter: request.filter ?? null,
    order: request.order ?? null,
    arrivalToken: allowed ? (request.arrivalToken ?? null) : null,
  };
}

/** Whether the place alone is enough to build this kind of destination. */
export function isReachableFrom(kind: DestinationKind, place: Place): boolean {
  const { path } = ROUTES[kind];
  return !path.includes(':record') && (!path.includes(':tenant') || Boolean(place.tenantId));
}

/** Made on demand: an overview derives several destinations for every tenant, and shows few. */
export function urlOf({ settings }: Viewpoint, destination: Destination): string | null {
  return destination.disabled ? null : settings.appUrl + pathOf(destination);
}

function pathOf(destination: Destination): string {
  const { kind, workspaceId, tenantId, recordId } = destination;
  const { reason, filter, order, arrivalToken } = destination;
  const ids: Record<string, string | null | undefined> = {
    ':workspace': toGlobalId('Workspace', workspaceId),
    ':tenant': tenantId && toGlobalId('Tenant', tenantId),
    ':record': recordId,
  };
  const path = ROUTES[kind].path.replace(/:\w+/g, (parameter) => {
    const id = ids[parameter];
    if (!id) throw new Error(`A ${kind} destination needs ${parameter}.`);
    return id;
  });

  const query = new URLSearchParams();
  if (filter) query.set('filter', JSON.stringify(filter));
  if (order) query.set('order', order);
  if (reason) query.set('reason', reason);
  if (arrivalToken) query.set('arrival', arrivalToken);
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}
