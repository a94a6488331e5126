import { typeOf, type GraphObject } from './protocol';
import type { SimulatedTenant } from './tenant';

/** Intune takes a while to fetch a new Store app's package. */
export function publishingStateOf(app: GraphObject, tenant: SimulatedTenant): unknown {
  const isNew = tenant.newcomers.ageOf(app.id, tenant.elapsed()) < tenant.publishingMs;
  return isNew && typeOf(app) === 'winGetApp' ? 'processing' : app.publishingState;
}
