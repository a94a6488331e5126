import {
  assignedTo,
  assignmentFilter,
  compliancePolicy,
  customProfile,
  excluding,
  iosAppProtection,
  settingsCatalogPolicy,
  type SimulatedTenant,
} from '../simulator';

const POLICY = 'device_vendor_msft_policy_config';

/** The configuration that the demo's provider rolls out to every customer. */
export function stockTenant(tenant: SimulatedTenant): void {
  const staff = tenant.addGroup('All staff');
  const kiosks = tenant.addGroup('Kiosks');
  const pilot = tenant.addGroup('Pilot devices');
  const filterId = tenant.put('assignmentFilters', assignmentFilter('Corporate devices'));
  const toStaff = { assignments: [assignedTo(staff)] };

  const catalog: [string, Record<string, string | number>, object[]][] = [
    [
      'Windows - Disk encryption',
      { device_vendor_msft_bitlocker_requiredeviceencryption: '1' },
      [assignedTo(staff, { filterId })],
    ],
    [
      'Windows - Defender antivirus',
      {
        [`${POLICY}_defender_allowrealtimemonitoring`]: '1',
        [`${POLICY}_defender_allowcloudprotection`]: '1',
        [`${POLICY}_defender_signatureupdateinterval`]: 4,
      },
      [assignedTo(staff)],
    ],
    [
      'Windows - Screen lock',
      { [`${POLICY}_devicelock_maxinactivitytimedevicelock`]: 15 },
      [assignedTo(staff), excluding(kiosks)],
    ],
    [
      'Windows - SmartScreen pilot',
      { [`${POLICY}_smartscreen_enablesmartscreeninshell`]: '1' },
      [assignedTo(pilot)],
    ],
  ];
  for (const [name, values, assignments] of catalog) {
    tenant.put('configurationPolicies', settingsCatalogPolicy(name, values, { assignments }));
  }

  const wifi = { './Vendor/MSFT/WiFi/Profile/Office/WlanXml': '<WLANProfile>Office</WLANProfile>' };
  tenant.put('deviceConfigurations', customProfile('Windows - Office Wi-Fi', wifi, toStaff));
  tenant.put('deviceCompliancePolicies', compliancePolicy('Windows - Compliance', toStaff));
  tenant.put('iosManagedAppProtections', iosAppProtection('iOS - App protection', toStaff));
}

/** The id of the stock policy or group with this name. */
export function idOf(objects: Map<string, Record<string, unknown>>, name: string): string {
  const [id] =
    [...objects].find(([, object]) => (object.name ?? object.displayName) === name) ?? [];
  if (id === undefined) throw new Error(`The simulated tenant has nothing called ${name}.`);
  return id;
}
