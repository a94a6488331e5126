import type { SimulatedTenant } from '../tenant';
import { stockAccess } from './access';
import { stockApps } from './apps';
import { stockCompliance } from './compliance';
import { stockConfiguration } from './configuration';
import { stockEnrollment } from './enrollment';
import { stockScripts } from './scripts';
import { Shelf } from './shelf';
import { stockUpdates } from './updates';

/**
 * Fills every collection with assigned objects that refer to each other, all of which can be read
 * in full. See also `stockBuiltIns` and `stockUnreadableSecrets`.
 */
export function stockEveryType(tenant: SimulatedTenant): void {
  const shelf = new Shelf(tenant);
  stockConfiguration(shelf);
  stockScripts(shelf);
  stockUpdates(shelf);
  const compliancePolicyId = stockCompliance(shelf);
  stockEnrollment(shelf, stockApps(shelf, compliancePolicyId));
  stockAccess(shelf);
}
