import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { BaselineAssignment } from './assignments/assignment.entity';
import {
  BaselineAssignmentResolver,
  EvidenceGapResolver,
  ProfileAssignmentsResolver,
  TenantBaselineResolver,
} from './assignments/assignment.resolver';
import { BaselineEvidenceGap } from './assignments/evidence-gap.entity';
import { compare } from './compare/compare.job';
import { CompareResolver } from './compare/compare.resolver';
import {
  compareAfterBackup,
  compareAfterRestore,
  compareAfterSync,
} from './compare/follow-evidence';
import { TenantGovernanceResolver } from './governance/governance.resolver';
import { permissions } from './permissions';
import { baselineProfiles } from './profiles/profile.loader';
import { BaselineProfileResolver } from './profiles/profile.resolver';
import { capture } from './snapshots/capture.job';
import { BaselineItem } from './snapshots/snapshot.entity';
import { baselineSnapshots } from './snapshots/snapshot.loader';
import {
  BaselineItemResolver,
  BaselineSnapshotResolver,
  ProfileSnapshotsResolver,
} from './snapshots/snapshot.resolver';

export { assignBaseline } from './assignments/assign-baseline';
export { compareBaseline, compareBaselineTenants } from './compare/start-compare';
export { hasJudgedNothing, whyOutdated, type Outdating } from './governance/assess-governance';
export { governanceOf } from './governance/governance.loader';
export * from './governance/governance.type';
export { createBaselineProfile } from './profiles/manage-profile';
export { BaselineProfile } from './profiles/profile.entity';
export { baselineProfiles } from './profiles/profile.loader';
export type { CaptureOutput, CompareOutput } from './run-output';
export { BaselineSnapshot } from './snapshots/snapshot.entity';
export { baselineSnapshots } from './snapshots/snapshot.loader';
export { captureBaseline } from './snapshots/start-capture';

export const baselinesModule: FeatureModule = {
  nodes: [baselineProfiles, baselineSnapshots],
  entities: [BaselineItem, BaselineAssignment, BaselineEvidenceGap],
  resolvers: [
    BaselineProfileResolver,
    ProfileSnapshotsResolver,
    ProfileAssignmentsResolver,
    BaselineSnapshotResolver,
    BaselineItemResolver,
    BaselineAssignmentResolver,
    EvidenceGapResolver,
    TenantBaselineResolver,
    TenantGovernanceResolver,
    CompareResolver,
    tenantFieldOf(BaselineAssignment),
  ],
  jobs: [capture.job, compare.job, compareAfterBackup, compareAfterRestore, compareAfterSync],
  permissions,
};
