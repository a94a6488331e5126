import { can, canRead, Capability, open, openConnections, openTypes } from '../core';
import type { Permissions } from '../core';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { policies, policyVersions } from './policy.loader';
import {
  AssignmentCaptureFact,
  PolicyVersionQualityFact,
  SnapshotCompletenessFact,
} from './quality/quality.type';

export const permissions: Permissions[] = [
  {
    Query: { policy: canRead(policies), policyVersion: canRead(policyVersions) },
    Tenant: { policies: can(Capability.READ_POLICIES) },
    Policy: { '*': open, tenant: open, versions: open },
    PolicyVersion: {
      '*': open,
      tenant: open,
      policy: open,
      payload: open,
      assignments: open,
      quality: open,
    },
  },
  openTypes(PolicyVersionQualityFact, SnapshotCompletenessFact, AssignmentCaptureFact),
  openConnections(Policy, PolicyVersion),
];
