import { counted } from '../../platform/wording';
import { defineEnum } from '../core';
import { DestinationKind } from '../navigation';

export enum AlertEvent {
  DRIFT_DETECTED = 'DRIFT_DETECTED',
  FINDING_OVERDUE = 'FINDING_OVERDUE',
  EXCEPTION_EXPIRING = 'EXCEPTION_EXPIRING',
  BACKUP_STALE = 'BACKUP_STALE',
  RUN_FAILED = 'RUN_FAILED',
}

defineEnum(AlertEvent, 'AlertEvent', 'What a rule watches for.', {
  DRIFT_DETECTED: 'A finding opened, reopened, spread or rose in severity. As severe as it is.',
  FINDING_OVERDUE: 'An open finding passed its due date. As severe as the finding.',
  EXCEPTION_EXPIRING: 'An exception is near its expiry or review. As severe as its finding.',
  BACKUP_STALE: 'A tenant has no backup within the freshness window. `HIGH`.',
  RUN_FAILED: 'A run failed or was blocked (`HIGH`), or only partly succeeded (`MEDIUM`).',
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
};
