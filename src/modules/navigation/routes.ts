import { Capability, defineEnum } from '../core';

export enum DestinationKind {
  SWITCH_WORKSPACE = 'SWITCH_WORKSPACE',
  WORKSPACE_OVERVIEW = 'WORKSPACE_OVERVIEW',
  MANAGE_WORKSPACE = 'MANAGE_WORKSPACE',
  CHOOSE_TENANT = 'CHOOSE_TENANT',
  TENANT_REGISTRY = 'TENANT_REGISTRY',
  ALERTS_OVERVIEW = 'ALERTS_OVERVIEW',
  TENANT_EVIDENCE = 'TENANT_EVIDENCE',
  TENANT_REVIEWS = 'TENANT_REVIEWS',
  TENANT_DASHBOARD = 'TENANT_DASHBOARD',
  TENANT_CONNECTION = 'TENANT_CONNECTION',
  BACKUP_SETS_INDEX = 'BACKUP_SETS_INDEX',
  BACKUP_SET_VIEW = 'BACKUP_SET_VIEW',
  BACKUP_SCHEDULES_INDEX = 'BACKUP_SCHEDULES_INDEX',
  TENANT_INVENTORY = 'TENANT_INVENTORY',
  RESTORE_RUNS = 'RESTORE_RUNS',
  RESTORE_RUN_DETAIL = 'RESTORE_RUN_DETAIL',
  TENANT_FINDINGS = 'TENANT_FINDINGS',
  FINDING_DETAIL = 'FINDING_DETAIL',
  BASELINE_COMPARE_LANDING = 'BASELINE_COMPARE_LANDING',
  BASELINES_INDEX = 'BASELINES_INDEX',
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

const { VIEW, READ_BACKUPS, READ_POLICIES, READ_RESTORES } = Capability;
const { READ_REVIEWS, READ_ALERTS, MANAGE_WORKSPACE } = Capability;
const { READ_FINDINGS, READ_BASELINES, MANAGE_CONNECTIONS } = Capability;

export const ROUTES: Record<DestinationKind, RouteDefinition> = {
  WORKSPACE_OVERVIEW: route('/workspaces/:workspace', VIEW, "A workspace's overview"),
  SWITCH_WORKSPACE: route('/workspaces', VIEW, "The viewer's workspaces"),
  MANAGE_WORKSPACE: route(
    '/workspaces/:workspace/settings',
    MANAGE_WORKSPACE,
    "A workspace's members and settings",
  ),
  CHOOSE_TENANT: route('/workspaces/:workspace/choose-tenant', VIEW, 'A choice of tenant'),
  TENANT_REGISTRY: route(
    '/workspaces/:workspace/tenants',
    VIEW,
    "A workspace's tenants, for triage",
  ),
  ALERTS_OVERVIEW: route(
    '/workspaces/:workspace/alerts',
    READ_ALERTS,
    "A workspace's alert deliveries",
  ),
  TENANT_EVIDENCE: route(
    '/tenants/:tenant/evidence',
    READ_REVIEWS,
    "A tenant's evidence snapshots",
  ),
  TENANT_REVIEWS: route('/tenants/:tenant/reviews', READ_REVIEWS, "A tenant's reviews and packs"),
  TENANT_DASHBOARD: route('/tenants/:tenant', VIEW, "A tenant's dashboard"),
  TENANT_CONNECTION: route(
    '/tenants/:tenant/connection',
    MANAGE_CONNECTIONS,
    "A tenant's connection to Microsoft",
  ),
  BACKUP_SETS_INDEX: route('/tenants/:tenant/backups', READ_BACKUPS, "A tenant's backup sets"),
  BACKUP_SET_VIEW: route('/tenants/:tenant/backups/:record', READ_BACKUPS, 'One backup set'),
  BACKUP_SCHEDULES_INDEX: route('/tenants/:tenant/schedules', READ_BACKUPS, "A tenant's schedules"),
  TENANT_INVENTORY: route('/tenants/:tenant/inventory', READ_POLICIES, "A tenant's inventory"),
  RESTORE_RUNS: route('/tenants/:tenant/restores', READ_RESTORES, "A tenant's restores"),
  RESTORE_RUN_DETAIL: route('/tenants/:tenant/restores/:record', READ_RESTORES, 'One restore'),
  TENANT_FINDINGS: route('/tenants/:tenant/findings', READ_FINDINGS, "A tenant's findings"),
  FINDING_DETAIL: route('/tenants/:tenant/findings/:record', READ_FINDINGS, 'One finding'),
  BASELINE_COMPARE_LANDING: route(
    '/tenants/:tenant/baseline',
    READ_BASELINES,
    "A tenant's comparison with its baseline",
  ),
  BASELINES_INDEX: route(
    '/workspaces/:workspace/baselines',
    READ_BASELINES,
    "A workspace's baselines",
  ),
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
