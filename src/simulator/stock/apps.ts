import { randomUUID } from 'node:crypto';
import { APP_CATEGORIES } from '../definitions';
import { typed, type GraphObject } from '../protocol';
import { assignedTo, excluding, iosAppProtection } from '../samples';
import type { Shelf } from './shelf';

/** Returns the id of a Windows app that needs no installer. */
export function stockApps(shelf: Shelf, compliancePolicyId: string): string {
  const app = (type: string, displayName: string, rest: GraphObject): string =>
    shelf.assigned('mobileApps', {
      ...typed(type),
      displayName,
      publisher: 'Microsoft',
      publishingState: 'published',
      uploadState: 1,
      isAssigned: true,
      dependentAppCount: 0,
      assignments: [{ ...assignedTo(shelf.staff), intent: 'required', settings: null }],
      ...rest,
    });

  const outlook = app('iosStoreApp', 'Outlook', {
    bundleId: 'com.microsoft.Office.Outlook',
    appStoreUrl: 'https://apps.apple.com/app/id951937596',
    categories: [APP_CATEGORIES.productivity],
  });
  const portal = app('winGetApp', 'Company Portal', { packageIdentifier: '9WZDNCRFJ3PZ' });
  const installer = { publisher: 'IT', committedContentVersion: '1', size: 1_048_576 };
  const targetId = app('win32LobApp', 'Runtime', { ...installer, fileName: 'runtime.intunewin' });
  const dependency = { targetId, targetType: 'child', dependencyType: 'autoInstall' };
  app('win32LobApp', 'Ledger', {
    ...installer,
    fileName: 'ledger.intunewin',
    installCommandLine: 'msiexec /i ledger.msi /qn',
    relationships: [{ ...typed('mobileAppDependency'), id: randomUUID(), ...dependency }],
  });

  shelf.assigned('mobileAppConfigurations', {
    ...typed('iosMobileAppConfiguration'),
    displayName: 'Outlook accounts',
    targetedMobileApps: [outlook],
    settings: [
      {
        appConfigKey: 'IntuneMAMAllowedAccountsOnly',
        appConfigKeyType: 'stringType',
        appConfigKeyValue: 'Enabled',
      },
    ],
  });
  stockManagedApps(shelf);
  shelf.assigned('policySets', {
    displayName: 'New starters',
    status: 'success',
    errorCode: 'noError',
    items: [
      { ...typed('mobileAppPolicySetItem'), payloadId: outlook, intent: 'required' },
      { ...typed('deviceCompliancePolicyPolicySetItem'), payloadId: compliancePolicyId },
    ].map((item) => ({ ...item, id: randomUUID(), status: 'success', errorCode: 'noError' })),
  });
  return portal;
}

function stockManagedApps(shelf: Shelf): void {
  const common = {
    isAssigned: true,
    deployedAppCount: 1,
    assignments: [assignedTo(shelf.staff), excluding(shelf.kiosks)],
  };
  const chosen = { appGroupType: 'selectedPublicApps' };
  const apps = (type: string, property: string, id: string): GraphObject[] => [
    { id, mobileAppIdentifier: { ...typed(type), [property]: id } },
  ];
  shelf.assigned(
    'iosManagedAppProtections',
    iosAppProtection('iOS data protection', { ...common, ...chosen }),
  );
  shelf.assigned('androidManagedAppProtections', {
    ...common,
    displayName: 'Android data protection',
    screenCaptureBlocked: true,
    appGroupType: 'allMicrosoftApps',
    apps: apps('androidMobileAppIdentifier', 'packageId', 'com.microsoft.office.outlook'),
  });
  shelf.assigned('windowsManagedAppProtections', {
    ...common,
    displayName: 'Edge data protection',
    printBlocked: true,
    apps: apps('windowsAppIdentifier', 'windowsAppId', 'com.microsoft.edge'),
  });
  shelf.assigned('targetedManagedAppConfigurations', {
    ...common,
    ...chosen,
    displayName: 'Edge home page',
    settings: [
      {
        id: '0',
        settingInstance: {
          ...typed('deviceManagementConfigurationSimpleSettingInstance'),
          settingDefinitionId: 'com.microsoft.edge.mamedgeappconfigsettings.homepagelocation',
          simpleSettingValue: {
            ...typed('deviceManagementConfigurationStringSettingValue'),
            value: 'https://intranet.example',
          },
        },
      },
    ],
    customSettings: [
      {
        name: 'com.microsoft.intune.mam.managedbrowser.homepage',
        value: 'https://intranet.example',
      },
    ],
    apps: apps('iosMobileAppIdentifier', 'bundleId', 'com.microsoft.msedge'),
  });
}
