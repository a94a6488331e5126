import 'reflect-metadata';
import { coreModule, type AnyNodeKind, type FeatureModule, type Job } from '../modules/core';
import { auditModule } from '../modules/audit';
import { accessModule } from '../modules/access';
import { navigationModule } from '../modules/navigation';
import { downloadsModule } from '../modules/downloads';
import { reasonsModule } from '../modules/reasons';
import { tenantsModule } from '../modules/tenants';
import { operationsModule } from '../modules/operations';
import { connectionsModule } from '../modules/connections';
import { notificationsModule } from '../modules/notifications';
import { policiesModule } from '../modules/policies';
import { backupsModule } from '../modules/backups';
import { inventoryModule } from '../modules/inventory';
import { historyModule } from '../modules/history';
import { exportsModule } from '../modules/exports';
import { schedulesModule } from '../modules/schedules';
import { restoresModule } from '../modules/restores';
import { retentionModule } from '../modules/retention';
import { findingsModule } from '../modules/findings';
import { backupHealthModule } from '../modules/backup-health';
import { baselinesModule } from '../modules/baselines';
import { reviewsModule } from '../modules/reviews';
import { alertsModule } from '../modules/alerts';
import { settingSearchModule } from '../modules/setting-search';
import { diagnosticsModule } from '../modules/diagnostics';
import { tenantContextModule } from '../modules/tenant-context';
import { dashboardsModule } from '../modules/dashboards';
import { searchModule } from '../modules/search';
import { liveModule } from '../modules/live';
import type { EntityClass } from '../platform/database/rows';
import { GraphThrottling } from './throttle-tally';

/** Lowest floor first, as in `.dependency-cruiser.js`. */
export const modules: readonly FeatureModule[] = [
  coreModule,
  auditModule,
  accessModule,
  navigationModule,
  downloadsModule,
  reasonsModule,
  tenantsModule,
  operationsModule,
  connectionsModule,
  notificationsModule,
  policiesModule,
  backupsModule,
  inventoryModule,
  historyModule,
  exportsModule,
  schedulesModule,
  restoresModule,
  retentionModule,
  findingsModule,
  backupHealthModule,
  baselinesModule,
  reviewsModule,
  alertsModule,
  settingSearchModule,
  diagnosticsModule,
  tenantContextModule,
  dashboardsModule,
  searchModule,
  liveModule,
];

export const nodeKinds: ReadonlyMap<string, AnyNodeKind> = new Map(
  modules.flatMap((module) => module.nodes ?? []).map((kind) => [kind.typeName, kind]),
);

export const entities: readonly EntityClass[] = [
  GraphThrottling,
  ...[...nodeKinds.values()].map((kind) => kind.entity),
  ...modules.flatMap((module) => module.entities ?? []),
];

export const jobs: readonly Job[] = modules.flatMap((module) => module.jobs ?? []);
