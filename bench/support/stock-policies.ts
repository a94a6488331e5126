import {
  assignedTo,
  compliancePolicy,
  customProfile,
  iosAppProtection,
  settingsCatalogPolicy,
  type GraphObject,
  type SimulatedTenant,
} from '../../src/simulator';
import { seededRandom, type Random } from './seeded-random';

const GROUPS = 20;
const SETTINGS_CATALOG_SHARE = 406 / 497;
const AREAS = ['defender', 'bitlocker', 'microsoft_edge', 'windowsupdate', 'firewall', 'office16'];

/**
 * Settings in a policy, dealt out in turn. A public Windows baseline of 71 policies has a median
 * of 5 KB and a mean of 13.5 KB, with a few very large ones; these counts come close to that.
 */
const SETTING_COUNTS = [1, 2, 3, 4, 6, 8, 9, 10, 11, 12, 14, 16, 20, 24, 30, 40, 50, 70, 110, 200];

/** Fills a tenant with assigned policies of real size, four fifths of them settings catalog. */
export function stockPolicies(tenant: SimulatedTenant, count: number, seed = 1): void {
  const random = seededRandom(seed);
  const groupIds = Array.from({ length: GROUPS }, (_, index) => tenant.addGroup(`Ring ${index}`));
  const catalogCount = Math.round(count * SETTINGS_CATALOG_SHARE);

  for (let index = 0; index < count; index++) {
    const name = `Policy ${String(index).padStart(4, '0')}`;
    const assigned = { assignments: [assignedTo(groupIds[index % GROUPS] ?? '')] };
    if (index < catalogCount) {
      const policy = settingsCatalogPolicy(name, settingsOf(index, random), assigned);
      tenant.put('configurationPolicies', policy);
    } else {
      tenant.put(...otherPolicy(index, name, assigned));
    }
  }
}

function settingsOf(index: number, random: Random): Record<string, string | number> {
  const length = SETTING_COUNTS[index % SETTING_COUNTS.length] ?? 1;
  const area = AREAS[index % AREAS.length];
  const entries = Array.from({ length }, (_, position): [string, string | number] => [
    `device_vendor_msft_policy_config_${area}_policy_${index}_setting_${random(1e8, 1e9)}_${position}`,
    position % 4 === 0 ? random(1, 90) : `${random(0, 1)}`,
  ]);
  return Object.fromEntries(entries);
}

function otherPolicy(index: number, name: string, rest: GraphObject): [string, GraphObject] {
  if (index % 3 === 0) return ['deviceCompliancePolicies', compliancePolicy(name, rest)];
  if (index % 3 === 1) return ['iosManagedAppProtections', iosAppProtection(name, rest)];
  const values = { [`./Device/Vendor/MSFT/Policy/Config/Area/Setting${index}`]: `value ${index}` };
  return ['deviceConfigurations', customProfile(name, values, rest)];
}
