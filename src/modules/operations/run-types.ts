import { Capability, defineEnum } from '../core';

export enum OperationRunType {
  CONNECTION_VERIFICATION = 'CONNECTION_VERIFICATION',
  BACKUP = 'BACKUP',
  SCHEDULED_BACKUP = 'SCHEDULED_BACKUP',
  BACKUP_IMPORT = 'BACKUP_IMPORT',
  INVENTORY_SYNC = 'INVENTORY_SYNC',
  RESTORE_CHECKS = 'RESTORE_CHECKS',
  RESTORE_PREVIEW = 'RESTORE_PREVIEW',
  RESTORE_EXECUTION = 'RESTORE_EXECUTION',
  BASELINE_CAPTURE = 'BASELINE_CAPTURE',
  BASELINE_COMPARE = 'BASELINE_COMPARE',
  EVIDENCE_SNAPSHOT = 'EVIDENCE_SNAPSHOT',
  TENANT_REVIEW = 'TENANT_REVIEW',
  REVIEW_PACK = 'REVIEW_PACK',
}

defineEnum(OperationRunType, 'OperationRunType', 'The kind of work that a run does.', {
  CONNECTION_VERIFICATION: 'Signs in to a tenant and checks its permissions and licence.',
  BACKUP: 'Reads a tenant into a backup set.',
  SCHEDULED_BACKUP: 'A backup that belongs to a schedule.',
  BACKUP_IMPORT: 'Reads an export into a backup set.',
  INVENTORY_SYNC: "Lists a tenant's policies, type by type.",
  RESTORE_CHECKS: 'Looks for what would make a restore unsafe.',
  RESTORE_PREVIEW: 'Works out what a restore would change.',
  RESTORE_EXECUTION: 'Carries out a restore, or its dry run.',
  BASELINE_CAPTURE: 'Takes a snapshot for a baseline.',
  BASELINE_COMPARE: 'Compares a tenant with its baseline.',
  EVIDENCE_SNAPSHOT: 'Freezes what is known of a tenant.',
  TENANT_REVIEW: 'Composes a review from an evidence snapshot.',
  REVIEW_PACK: 'Renders a review for the customer.',
});

export interface RunTypeDefinition {
  title: string;
  /** What the initiator needs. */
  capability: Capability;
}

export const RUN_TYPES: Record<OperationRunType, RunTypeDefinition> = {
  CONNECTION_VERIFICATION: { title: 'Connection check', capability: Capability.MANAGE_CONNECTIONS },
  BACKUP: { title: 'Backup', capability: Capability.RUN_BACKUPS },
  SCHEDULED_BACKUP: { title: 'Scheduled backup', capability: Capability.RUN_BACKUPS },
  BACKUP_IMPORT: { title: 'Import', capability: Capability.RUN_BACKUPS },
  INVENTORY_SYNC: { title: 'Inventory sync', capability: Capability.RUN_SYNCS },
  RESTORE_CHECKS: { title: 'Restore checks', capability: Capability.PREPARE_RESTORES },
  RESTORE_PREVIEW: { title: 'Restore preview', capability: Capability.PREPARE_RESTORES },
  RESTORE_EXECUTION: { title: 'Restore', capability: Capability.PREPARE_RESTORES },
  BASELINE_CAPTURE: { title: 'Baseline capture', capability: Capability.MANAGE_BASELINES },
  EVIDENCE_SNAPSHOT: { title: 'Evidence snapshot', capability: Capability.PREPARE_REVIEWS },
  TENANT_REVIEW: { title: 'Review', capability: Capability.PREPARE_REVIEWS },
  REVIEW_PACK: { title: 'Review pack', capability: Capability.PREPARE_REVIEWS },
  BASELINE_COMPARE: { title: 'Baseline compare', capability: Capability.RUN_COMPARES },
};
