// Writes the facts that dashboards read straight into the database, so that hundreds of tenants
// in chosen states cost a few statements.
import { AlertDelivery } from '../../src/modules/alerts/deliveries/delivery.entity';
import { BackupSet } from '../../src/modules/backups';
import { Finding, FindingException } from '../../src/modules/findings';
import { OperationRun } from '../../src/modules/operations';
import { RestoreRun } from '../../src/modules/restores';
import { Tenant } from '../../src/modules/tenants';
import { DAY, HOUR, MINUTE, shift } from '../../src/platform/clock';
import { insertRows, type EntityClass } from '../../src/platform/database/rows';
import { newId, toGlobalId } from '../../src/platform/ids';
import type * as op from '../generated/operations';
import type { TestApp } from './app';
import { databaseId, ONE_TYPE } from './schedules';
import { TestWorkspace } from './workspace';

export interface FindingSketch {
  status: op.FindingStatus;
  severity?: op.FindingSeverity;
  overdue?: boolean;
  /** Days until its approved exception expires. */
  coveredFor?: number;
}

/** By default a tenant has a fresh backup and a clean restore, and nothing else. */
export interface TenantSketch {
  name: string;
  archived?: boolean;
  backup?: 'ABSENT' | 'STALE' | 'DEGRADED' | 'HEALTHY';
  restore?: 'NONE' | 'FAILED' | 'PARTIAL' | 'COMPLETED';
  findings?: FindingSketch[];
  failedAlert?: boolean;
  /** Oldest first, all of one type. */
  runs?: ('QUEUED' | 'STALLED' | 'SUCCEEDED' | 'FAILED' | 'BLOCKED')[];
}

export async function seedPortfolio(app: TestApp, sketches: readonly TenantSketch[]) {
  const workspace = await TestWorkspace.create(app);
  const workspaceId = databaseId(workspace.id);
  const now = app.clock.now();
  const tables = new Map<EntityClass<{ id: string }>, object[]>(
    [Tenant, BackupSet, RestoreRun, Finding, FindingException, OperationRun, AlertDelivery].map(
      (it) => [it, []],
    ),
  );

  const tenantIds = sketches.map((sketch) => {
    const tenantId = newId();
    const add = (entity: EntityClass<{ id: string }>, row: object) =>
      tables.get(entity)!.push({ workspaceId, tenantId, createdAt: now, ...row });
    const { name, archived, backup = 'HEALTHY', restore = 'COMPLETED' } = sketch;

    add(Tenant, { id: tenantId, name, archivedAt: archived ? now : null });
    if (backup !== 'ABSENT') add(BackupSet, backupSetRow(backup, now));
    if (restore !== 'NONE') add(RestoreRun, restoreRow(restore, tenantId, now));
    for (const [index, finding] of (sketch.findings ?? []).entries()) {
      const row = findingRow(finding, index, now);
      add(Finding, row);
      if (finding.coveredFor) add(FindingException, exceptionRow(row.id, finding.coveredFor, now));
    }
    for (const [index, state] of (sketch.runs ?? []).entries()) {
      const isSettled =
        ['FAILED', 'BLOCKED'].includes(state) && sketch.runs!.includes('SUCCEEDED', index);
      add(OperationRun, { ...runRow(state, now), isSettled });
    }
    if (sketch.failedAlert) add(AlertDelivery, failedDeliveryRow(now));
    return toGlobalId('Tenant', tenantId);
  });

  for (const [entity, rows] of tables) await insertRows(app.services.db.manager, entity, rows);
  return { workspace, id: workspace.id, tenantIds };
}

function backupSetRow(posture: TenantSketch['backup'], now: Date) {
  return {
    name: 'Backup',
    source: 'IMPORT',
    itemCount: 1,
    policyTypes: ONE_TYPE,
    unreadCoverage: [],
    unreadableFileCount: posture === 'DEGRADED' ? 1 : 0,
    fileNotes: { unreadable: [], skipped: [] },
    createdBy: 'Owner',
    completedAt: shift(now, posture === 'STALE' ? -2 * DAY : -HOUR),
  };
}

function restoreRow(status: string, sourceTenantId: string, now: Date) {
  return {
    sourceTenantId,
    status,
    origin: 'POLICY_VERSIONS',
    isDryRun: false,
    scope: {},
    scopeRevision: 1,
    itemCount: 1,
    tally: { appliedCount: 1, failedCount: status === 'COMPLETED' ? 0 : 1, followUpCount: 0 },
    requestedBy: 'Owner',
    completedAt: now,
  };
}

function findingRow({ status, severity, overdue }: FindingSketch, index: number, now: Date) {
  return {
    id: newId(),
    scopeKey: 'standard',
    subjectKey: `policy-${index}`,
    subjectName: `Policy ${index}`,
    findingType: 'DRIFT',
    status,
    severity: severity ?? 'MEDIUM',
    severityPinned: false,
    changeKind: 'DIFFERENT',
    policyType: ONE_TYPE[0],
    storedChanges: [],
    changeCount: 0,
    marks: [],
    isStillPresent: true,
    dueAt: shift(now, overdue ? -DAY : DAY),
    firstSeenAt: now,
    lastSeenAt: now,
    openedAt: now,
  };
}

function exceptionRow(findingId: string, days: number, now: Date) {
  const request = { reason: 'Agreed', requestedBy: 'Operator', requestedAt: now };
  return { ...request, findingId, status: 'APPROVED', expiresAt: shift(now, days * DAY) };
}

function failedDeliveryRow(now: Date) {
  const alert = { severity: 'HIGH', title: 'Backup failed', details: [], subjectCount: 1 };
  const attempts = { status: 'FAILED', attemptCount: 1, releasedAt: now, lastAttemptAt: now };
  return { ...alert, ...attempts, destinationName: 'Service desk' };
}

function runRow(state: string, now: Date) {
  const isActive = state === 'QUEUED' || state === 'STALLED';
  return {
    type: 'BACKUP',
    workKey: newId(),
    status: isActive ? 'QUEUED' : 'COMPLETED',
    outcome: isActive ? 'PENDING' : state,
    initiatorName: 'Owner',
    input: {},
    counts: [],
    storedFailures: [],
    failureCount: 0,
    attemptCount: 0,
    dueAt: state === 'STALLED' ? shift(now, -20 * MINUTE) : null,
  };
}
