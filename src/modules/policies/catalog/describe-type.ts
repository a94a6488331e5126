import type { PolicyType } from '../../../intune';
import { PolicySegment, RestoreMode, RiskLevel } from './catalog.type';
import type { CatalogPolicyType, PolicyTypeFacts } from './catalog.type';

function upper<Text extends string>(text: Text): Uppercase<Text> {
  return text.toUpperCase() as Uppercase<Text>;
}

export function factsOfType(type: PolicyType): PolicyTypeFacts {
  return {
    label: type.label,
    segment: PolicySegment[upper(type.segment)],
    category: type.category,
    platform: type.platform,
    restoreMode: RestoreMode[upper(type.restoreMode)],
    riskLevel: RiskLevel[upper(type.risk)],
    supportsDependencies: type.supportsDependencies,
  };
}

export function describeType(type: PolicyType): CatalogPolicyType {
  return {
    ...factsOfType(type),
    key: type.key,
    graphPath: type.path,
    readPermissions: type.permissions.read,
    writePermissions: type.permissions.write,
  };
}
