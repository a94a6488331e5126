import type { FeatureModule } from '../core';
import { TenantContextResolver, WorkspaceContextResolver } from './context.resolver';
import { permissions } from './permissions';
import { RememberedTenant, RememberedWorkspace, SavedFilter } from './remembered.entity';

export { rememberWorkspace } from './remember';

export const tenantContextModule: FeatureModule = {
  entities: [RememberedWorkspace, RememberedTenant, SavedFilter],
  resolvers: [WorkspaceContextResolver, TenantContextResolver],
  permissions,
};
