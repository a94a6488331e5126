import { Capability, defineEnum } from '../core';

export enum DestinationKind {
  WORKSPACE_OVERVIEW = 'WORKSPACE_OVERVIEW',
  TENANT_DASHBOARD = 'TENANT_DASHBOARD',
  TENANT_CONNECTION = 'TENANT_CONNECTION',
  BACKUP_SETS_INDEX = 'BACKUP_SETS_INDEX',
  BACKUP_SET_VIEW = 'BACKUP_SET_VIEW',
  OPERATIONS_INDEX = 'OPERATIONS_INDEX',
  OPERATION_DETAIL = 'OPERATION_DETAIL',
}

export interface RouteDefinition {
  /** Below TENANTATLAS_APP_URL. `:workspace`, `:tenant` and `:record` stand for global ids. */
  path: string;
  capability: Capability;
  shows: string;
}

function route(path: string, capability: Capability, shows: string): RouteDefinition {
  return { path, capability, shows };
}

const { VIEW, READ_BACKUPS, MANAGE_CONNECTIONS } = Capability;

export const ROUTES: Record<DestinationKind, RouteDefinition> = {
  WORKSPACE_OVERVIEW: route('/workspaces/:workspace', VIEW, "A workspace's overview"),
  TENANT_DASHBOARD: route('/tenants/:tenant', VIEW, "A tenant's dashboard"),
  TENANT_CONNECTION: route(
    '/tenants/:tenant/connection',
    MANAGE_CONNECTIONS,
    "A tenant's connection to Microsoft",
  ),
  BACKUP_SETS_INDEX: route('/tenants/:tenant/backups', READ_BACKUPS, "A tenant's backup sets"),
  BACKUP_SET_VIEW: route('/tenants/:tenant/backups/:record', READ_BACKUPS, 'One backup set'),
  OPERATIONS_INDEX: route('/workspaces/:workspace/operations', VIEW, "A workspace's runs"),
  OPERATION_DETAIL: route('/workspaces/:workspace/operations/:record', VIEW, 'One run'),
};

defineEnum(
  DestinationKind,
  'DestinationKind',
  'The screen that a destination opens.',
  Object.fromEntries(
    Object.entries(ROUTES).map(([kind, { shows, path }]) => [kind, `${shows}, at \`${path}\`.`]),
  ) as Record<DestinationKind, string>,
);
