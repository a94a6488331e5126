import type { FeatureModule } from '../core';
import { RunDiagnosticsResolver } from './diagnostics.resolver';
import { permissions } from './permissions';

export const diagnosticsModule: FeatureModule = {
  resolvers: [RunDiagnosticsResolver],
  permissions,
};
