import { ForeignKey } from 'typeorm';

/** Ties `workspaceId` to its workspace. */
export function BelongsToWorkspace(): ClassDecorator {
  return ForeignKey('Workspace', ['workspaceId'], ['id']);
}

/** Ties `workspaceId` and `tenantId` to one tenant, which makes a cross-workspace row impossible. */
export function BelongsToTenant(): ClassDecorator {
  return ForeignKey('Tenant', ['workspaceId', 'tenantId'], ['workspaceId', 'id']);
}

/** Ties a property to a row of the same tenant, whose table must be unique on tenant and id. */
export function RefersWithinTenant(
  property: string,
  entityName: string,
  onDelete: 'NO ACTION' | 'CASCADE' = 'NO ACTION',
): ClassDecorator {
  return ForeignKey(entityName, ['tenantId', property], ['tenantId', 'id'], { onDelete });
}

export interface TenantOwned {
  workspaceId: string;
  tenantId: string;
}
