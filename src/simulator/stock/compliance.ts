import { randomUUID } from 'node:crypto';
import { ZERO_GUID, type GraphObject } from '../protocol';
import { compliancePolicy, settingsCatalogPolicy } from '../samples';
import { base64, type Shelf } from './shelf';

function action(actionType: string, rest: GraphObject = {}): GraphObject {
  const silent = { notificationTemplateId: ZERO_GUID, notificationMessageCCList: [] };
  return { id: randomUUID(), actionType, gracePeriodHours: 24, ...silent, ...rest };
}

function rules(...scheduledActionConfigurations: GraphObject[]): GraphObject[] {
  return [{ id: randomUUID(), ruleName: null, scheduledActionConfigurations }];
}

/** Returns the id of the Windows compliance policy. */
export function stockCompliance(shelf: Shelf): string {
  const notificationTemplateId = shelf.tagged('notificationMessageTemplates', {
    displayName: 'Device not compliant',
    brandingOptions: 'includeCompanyLogo',
    defaultLocale: 'en-us',
    localizedNotificationMessages: [
      ['en-us', 'Your device needs attention', 'Open Company Portal.'],
      ['de-de', 'Ihr Gerät ist nicht konform', 'Öffnen Sie das Unternehmensportal.'],
    ].map(([locale, subject, messageTemplate]) => ({
      id: randomUUID(),
      locale,
      subject,
      messageTemplate,
      isDefault: locale === 'en-us',
    })),
  });
  const deviceComplianceScriptId = shelf.tagged('deviceComplianceScripts', {
    displayName: 'Detect TPM',
    publisher: 'IT',
    runAsAccount: 'system',
    detectionScriptContent: base64('Get-Tpm | Select-Object TpmReady | ConvertTo-Json -Compress'),
  });
  const linux = settingsCatalogPolicy(
    'Linux encryption',
    { linux_deviceencryption_required: 'true' },
    {
      platforms: 'linux',
      technologies: 'linuxMdm',
      scheduledActionsForRule: rules(action('block')),
    },
  );
  shelf.assigned('compliancePolicies', linux);

  const notify = { notificationTemplateId, notificationMessageCCList: [shelf.admins] };
  const windows = compliancePolicy('Windows health', {
    deviceCompliancePolicyScript: {
      deviceComplianceScriptId,
      rulesContent: base64('{"Rules":[]}'),
    },
    scheduledActionsForRule: rules(action('block'), action('notification', notify)),
  });
  return shelf.targeted('deviceCompliancePolicies', windows);
}
