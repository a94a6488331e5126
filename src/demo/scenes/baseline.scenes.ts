import { createServiceAccount } from '../../modules/access';
import { assignBaseline, baselineProfiles, captureBaseline } from '../../modules/baselines';
import { compareBaselineTenants, createBaselineProfile } from '../../modules/baselines';
import { Role } from '../../modules/core';
import {
  approveFindingException,
  findingExceptions,
  findings,
  FindingStatus,
  transitionFindings,
} from '../../modules/findings';
import { FindingSeverity, requestFindingException } from '../../modules/findings';
import { DAY, shift } from '../../platform/clock';
import { settingsCatalogPolicy } from '../../simulator';
import type { Scene, Stage } from '../stage';
import { idOf } from '../stock';

const TOLERATED = 'Windows - Warehouse scanners';

/**
 * Contoso matches the baseline. Fabrikam has an overdue finding, and Northwind has open drift,
 * dismissed drift and an accepted risk.
 */
export const baselineScenes: Scene[] = [
  {
    hoursAgo: 73,
    async play(stage: Stage): Promise<void> {
      const baselineProfileId = await setUpBaseline(stage);
      letTenantsDrift(stage);
      await stage.act((context) => compareBaselineTenants(context, { baselineProfileId }));
    },
  },
  { hoursAgo: 50, play: acceptRisk },
  { hoursAgo: 1.8, play: dismissDrift },
];

async function setUpBaseline(stage: Stage): Promise<string> {
  const profile = await stage.act((context) =>
    createBaselineProfile(context, {
      workspaceId: stage.workspaceId,
      name: 'Windows standard',
      policyTypes: ['configurationPolicies', 'deviceCompliancePolicies'],
      missingSeverity: FindingSeverity.CRITICAL,
    }),
  );
  const baselineProfileId = baselineProfiles.globalId(profile.id);
  const target = (name: string): { baselineProfileId: string; tenantId: string } => ({
    baselineProfileId,
    tenantId: stage.tenant(name).tenantId,
  });
  await stage.act((context) => captureBaseline(context, target('Contoso')));
  for (const name of ['Contoso', 'Fabrikam', 'Northwind']) {
    await stage.act((context) => assignBaseline(context, target(name)));
  }
  return baselineProfileId;
}

function letTenantsDrift(stage: Stage): void {
  const fabrikam = stage.tenant('Fabrikam').microsoft.objects('configurationPolicies');
  fabrikam.delete(idOf(fabrikam, 'Windows - Disk encryption'));

  const northwind = stage.tenant('Northwind').microsoft;
  const compliance = idOf(northwind.objects('deviceCompliancePolicies'), 'Windows - Compliance');
  northwind.patch('deviceCompliancePolicies', compliance, {
    secureBootEnabled: false,
    osMinimumVersion: '10.0.19045',
    passwordMinimumLength: 4,
  });
  const neverLock = { device_vendor_msft_policy_config_devicelock_maxinactivitytimedevicelock: 0 };
  northwind.put('configurationPolicies', settingsCatalogPolicy(TOLERATED, neverLock));
}

async function acceptRisk(stage: Stage): Promise<void> {
  const { workspaceId } = stage;
  const { token } = await stage.act((context) =>
    createServiceAccount(context, { workspaceId, name: 'Ticket system', role: Role.OPERATOR }),
  );
  const exception = await stage.act(async (context) => {
    const query = findings.visible(context).andWhere({ subjectName: TOLERATED });
    return requestFindingException(context, {
      findingId: findings.globalId((await query.getOneOrFail()).id),
      reason: 'The scanners have no keyboard to unlock them with, and are being replaced.',
      expiresAt: shift(context.now, 90 * DAY),
    });
  }, token);
  const findingExceptionId = findingExceptions.globalId(exception.id);
  await stage.act((context) => approveFindingException(context, { findingExceptionId }));
}

/** The pilot group is gone, and an operator closes the finding instead of mending the policy. */
function dismissDrift(stage: Stage): Promise<unknown> {
  return stage.act(async (context) => {
    const query = findings
      .visible(context)
      .andWhere({ subjectName: 'Windows - SmartScreen pilot' });
    return transitionFindings(context, {
      findingIds: [findings.globalId((await query.getOneOrFail()).id)],
      status: FindingStatus.CLOSED,
      note: 'The pilot is over.',
    });
  });
}
