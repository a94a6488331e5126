import { counted } from '../../platform/wording';
import { defineEnum } from '../core';
import { DestinationKind } from '../navigation';

export enum AlertEvent {
  DRIFT_DETECTED = 'DRIFT_DETECTED',
  FINDING_OVERDUE = 'FINDING_OVERDUE',
  EXCEPTION_EXPIRING = 'EXCEPTION_EXPIRING',
  BACKUP_STALE = 'BACKUP_STALE',
  RUN_FAILED = 'RUN_FAILED',
  POLICIES_LOST = 'POLICIES_LOST',
  CONNECTION_FAILED = 'CONNECTION_FAILED',
  PERMISSION_MISSING = 'PERMISSION_MISSING',
  CREDENTIAL_EXPIRING = 'CREDENTIAL_EXPIRING',
}

defineEnum(AlertEvent, 'AlertEvent', 'What a rule watches for.', {
  DRIFT_DETECTED: 'A finding opened, reopened, spread or rose in severity. As severe as it is.',
  FINDING_OVERDUE: 'An open finding passed its due date. As severe as the finding.',
  EXCEPTION_EXPIRING: 'An exception is near its expiry or review. As severe as its finding.',
  BACKUP_STALE:
    'A tenant has no backup within the freshness window, and none is about to run. `HIGH`.',
  RUN_FAILED: 'A run failed or was blocked (`HIGH`), or only partly succeeded (`MEDIUM`).',
  POLICIES_LOST: "A backup found three or more policies gone, and a fifth of the tenant's. `HIGH`.",
  CONNECTION_FAILED: 'A connection cannot sign in, or a schedule has no connection. `HIGH`.',
  PERMISSION_MISSING: 'A connection lacks permissions, or is otherwise incomplete. `MEDIUM`.',
  CREDENTIAL_EXPIRING: "A connection's secret or certificate expires within 30 days. `MEDIUM`.",
});

interface EventWording {
  headline(count: number): string;
  opens: DestinationKind;
}

export const EVENT_WORDING: Record<AlertEvent, EventWording> = {
  DRIFT_DETECTED: {
    headline: (count) => counted(count, 'new or worse finding'),
    opens: DestinationKind.TENANT_FINDINGS,
  },
  FINDING_OVERDUE: {
    headline: (count) => counted(count, 'newly overdue finding'),
    opens: DestinationKind.TENANT_FINDINGS,
  },
  EXCEPTION_EXPIRING: {
    headline: (count) => counted(count, 'expiring exception'),
    opens: DestinationKind.TENANT_FINDINGS,
  },
  BACKUP_STALE: { headline: () => 'no recent backup', opens: DestinationKind.BACKUP_SETS_INDEX },
  RUN_FAILED: {
    headline: (count) => `${counted(count, 'run')} did not succeed`,
    opens: DestinationKind.OPERATIONS_INDEX,
  },
  POLICIES_LOST: { headline: () => 'policies are gone', opens: DestinationKind.BACKUP_SETS_INDEX },
  CONNECTION_FAILED: {
    headline: () => 'no working connection',
    opens: DestinationKind.TENANT_CONNECTION,
  },
  PERMISSION_MISSING: {
    headline: () => 'connection is incomplete',
    opens: DestinationKind.TENANT_CONNECTION,
  },
  CREDENTIAL_EXPIRING: {
    headline: () => 'credential needs renewing',
    opens: DestinationKind.TENANT_CONNECTION,
  },
};
