import { workspaces } from '../access';
import { can, canOn, canRead, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { canOnFindings } from '../findings';
import { tenants } from '../tenants';
import { BaselineAssignment } from './assignments/assignment.entity';
import { BaselineEvidenceGap } from './assignments/evidence-gap.entity';
import {
  BaselineCompareStats,
  BaselineCompareSummaryAssessment,
  TenantGovernanceAggregate,
} from './governance/governance.type';
import { BaselineProfile } from './profiles/profile.entity';
import { baselineProfiles } from './profiles/profile.loader';
import { BaselineItem, BaselineSnapshot } from './snapshots/snapshot.entity';
import { baselineSnapshots } from './snapshots/snapshot.loader';

const { ASSIGN_BASELINES, MANAGE_BASELINES, READ_BASELINES, RUN_COMPARES } = Capability;

const manageProfile = canOn(baselineProfiles, 'baselineProfileId', MANAGE_BASELINES);

export const permissions: Permissions[] = [
  {
    Query: { baselineProfile: canRead(baselineProfiles) },
    Mutation: {
      createBaselineProfile: canOn(workspaces, 'workspaceId', MANAGE_BASELINES),
      updateBaselineProfile: manageProfile,
      archiveBaselineProfile: manageProfile,
      unarchiveBaselineProfile: manageProfile,
      captureBaseline: manageProfile,
      activateBaselineSnapshot: canOn(baselineSnapshots, 'baselineSnapshotId', MANAGE_BASELINES),
      assignBaseline: canOn(tenants, 'tenantId', ASSIGN_BASELINES),
      unassignBaseline: canOn(tenants, 'tenantId', ASSIGN_BASELINES),
      compareBaseline: canOn(tenants, 'tenantId', RUN_COMPARES),
      compareBaselineTenants: canOn(baselineProfiles, 'baselineProfileId', RUN_COMPARES),
      prepareFindingRestore: canOnFindings(Capability.PREPARE_RESTORES),
    },
    Workspace: { baselineProfiles: can(READ_BASELINES) },
    Tenant: { baseline: can(READ_BASELINES), governance: open },
    BaselineProfile: { '*': open, activeSnapshot: open, snapshots: open, assignments: open },
    BaselineSnapshot: { '*': open, profile: open, sourceTenant: open, items: open },
    BaselineItem: { '*': open, policyVersion: open },
    BaselineAssignment: { '*': open, tenant: open, profile: open, evidenceGaps: open },
    BaselineEvidenceGap: { '*': open, reason: open },
  },
  openTypes(TenantGovernanceAggregate, BaselineCompareStats, BaselineCompareSummaryAssessment),
  openConnections(
    BaselineProfile,
    BaselineSnapshot,
    BaselineItem,
    BaselineAssignment,
    BaselineEvidenceGap,
  ),
];
