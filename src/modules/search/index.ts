import { open, type FeatureModule } from '../core';
import { SearchResultsResolver, WorkspaceSearchResolver } from './search.resolver';

export const searchModule: FeatureModule = {
  resolvers: [WorkspaceSearchResolver, SearchResultsResolver],
  permissions: [
    {
      Workspace: { search: open },
      // Each checks its own capability, so that one search box serves every role without errors.
      WorkspaceSearch: {
        tenants: open,
        policies: open,
        backupSets: open,
        findings: open,
        operationRuns: open,
      },
    },
  ],
};
