import { can, canRead, Capability, open, openConnections, openTypes, signedIn } from '../core';
import type { Permissions } from '../core';
import { PolicyVersionAuthor } from './authors/version-author.entity';
import { CatalogPolicyType } from './catalog/catalog.type';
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
    Query: {
      policyTypes: signedIn,
      policy: canRead(policies),
      policyVersion: canRead(policyVersions),
    },
    Tenant: { policies: can(Capability.READ_POLICIES) },
    Policy: { '*': open, tenant: open, versions: open },
    PolicyVersion: {
      '*': open,
      tenant: open,
      policy: open,
      payload: open,
      assignments: open,
      quality: open,
      authors: open,
    },
  },
  openTypes(PolicyVersionQualityFact, SnapshotCompletenessFact, AssignmentCaptureFact),
  openTypes(CatalogPolicyType, PolicyVersionAuthor),
  openConnections(Policy, PolicyVersion),
];
