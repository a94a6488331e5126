import { workspaces } from '../access';
import { canOn, Capability, open, openTypes, signedIn, type Permissions } from '../core';
import { SavedFindingFilter, SavedOperationRunFilter, WorkspaceContext } from './context.type';

const isMember = canOn(workspaces, 'workspaceId', Capability.VIEW);

export const permissions: Permissions[] = [
  {
    Query: { workspaceContext: signedIn },
    Mutation: { rememberWorkspace: isMember, rememberTenant: isMember, saveListFilters: isMember },
    Workspace: { tenantContext: open },
    TenantContext: { '*': open, findingFilter: open, operationRunFilter: open },
  },
  openTypes(WorkspaceContext, SavedFindingFilter, SavedOperationRunFilter),
];
