import 'reflect-metadata';
import { accessModule } from '../modules/access';
import { auditModule } from '../modules/audit';
import { backupHealthModule } from '../modules/backup-health';
import { backupsModule } from '../modules/backups';
import { connectionsModule } from '../modules/connections';
import { coreModule, type AnyNodeKind, type FeatureModule, type Job } from '../modules/core';
import { navigationModule } from '../modules/navigation';
import { operationsModule } from '../modules/operations';
import { policiesModule } from '../modules/policies';
import { reasonsModule } from '../modules/reasons';
import { tenantsModule } from '../modules/tenants';
import type { EntityClass } from '../platform/database/rows';

/** Lowest floor first. */
export const modules: readonly FeatureModule[] = [
  coreModule,
  auditModule,
  accessModule,
  navigationModule,
  reasonsModule,
  tenantsModule,
  operationsModule,
  connectionsModule,
  policiesModule,
  backupsModule,
  backupHealthModule,
];

export const nodeKinds: ReadonlyMap<string, AnyNodeKind> = new Map(
  modules.flatMap((module) => module.nodes ?? []).map((kind) => [kind.typeName, kind]),
);

export const entities: readonly EntityClass[] = [
  ...[...nodeKinds.values()].map((kind) => kind.entity),
  ...modules.flatMap((module) => module.entities ?? []),
];

export const jobs: readonly Job[] = modules.flatMap((module) => module.jobs ?? []);
