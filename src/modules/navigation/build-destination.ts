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

/** An overview derives several destinations for every tenant and shows few, so URLs wait. */
class LazyUrl {
  readonly #appUrl: string;
  readonly #request: DestinationRequest | null;

  constructor(appUrl: string, request: DestinationRequest | null) {
    this.#appUrl = appUrl;
    this.#request = request;
  }

  get url(): string | null {
    return this.#request && this.#appUrl + pathOf(this.#request);
  }
}

export function buildDestination(viewpoint: Viewpoint, request: DestinationRequest): Destination {
  const { kind, label, place } = request;
  const { capability } = ROUTES[kind];
  const allowed = viewpoint.scope.can(capability, place.workspaceId);
  return Object.assign(new LazyUrl(viewpoint.settings.appUrl, allowed ? request : null), {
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
  });
}

/** Whether the place alone is enough to build this kind of destination. */
export function isReachableFrom(kind: DestinationKind, place: Place): boolean {
  const { path } = ROUTES[kind];
  return !path.includes(':record') && (!path.includes(':tenant') || Boolean(place.tenantId));
}

function pathOf(request: DestinationRequest): string {
  const { kind, place, recordId, reason, filter, order, arrivalToken } = request;
  const ids: Record<string, string | null | undefined> = {
    ':workspace': toGlobalId('Workspace', place.workspaceId),
    ':tenant': place.tenantId && toGlobalId('Tenant', place.tenantId),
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
