import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { PolicyVersionAuthor } from './authors/version-author.entity';
import { CatalogResolver } from './catalog/catalog.resolver';
import { verifyDueVersions, verifySecrets } from './integrity/verify-store';
import { permissions } from './permissions';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { policies, policyVersions } from './policy.loader';
import { PolicyResolver, PolicyVersionResolver, TenantPoliciesResolver } from './policy.resolver';

export { captureTenant, type TenantCapture } from './capture-tenant';
export { PolicyTypeFacts } from './catalog/catalog.type';
export { factsOfType } from './catalog/describe-type';
export { identityHashOf } from './identity';
export { versionDamageChanged } from './integrity/check-versions';
export { verifyStore } from './integrity/verify-store';
export { coverageCounts, judgeReading, permissionsBehind, skippedType } from './judge-reading';
export type { TypeCoverage } from './judge-reading';
export { PolicyVersion } from './policy-version.entity';
export { Policy } from './policy.entity';
export { policies, policyVersions, wherePolicy } from './policy.loader';
export { ASSIGNMENTS_DESCRIPTION, PAYLOAD_DESCRIPTION } from './policy.resolver';
export { PayloadArgs, PolicyFilter } from './policy.type';
export * from './quality/assess-quality';
export {
  DegradationFamily,
  PolicyVersionQualityFact,
  QualityVerdict,
} from './quality/quality.type';
export { recordVersions, takeTurnOnVersions, type RecordedVersion } from './record-versions';
export { loadSnapshot, namedAssignments, visiblePayload } from './snapshot.loader';
export { readAnySnapshots, readSnapshots } from './snapshot.loader';
export { readTracedSnapshots } from './traced-snapshots';
export { chunksToRead, sizesOfVersions } from './version-sizes';

export const policiesModule: FeatureModule = {
  nodes: [policies, policyVersions],
  entities: [PolicyVersionAuthor],
  resolvers: [
    CatalogResolver,
    PolicyResolver,
    PolicyVersionResolver,
    TenantPoliciesResolver,
    tenantFieldOf(Policy),
    tenantFieldOf(PolicyVersion),
  ],
  jobs: [verifyDueVersions, verifySecrets],
  permissions,
};
