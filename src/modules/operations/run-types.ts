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
  /** The least that an initiator needs. `capabilityOver` says what a given run needs. */
  capability: Capability;
  /** A posture or an artifact shows what a partial run lacks, so the run itself need not. */
  statesShortfall: boolean;
}

function runType(title: string, capability: Capability, statesShortfall = true): RunTypeDefinition {
  return { title, capability, statesShortfall };
}

export const RUN_TYPES: Record<OperationRunType, RunTypeDefinition> = {
  CONNECTION_VERIFICATION: runType('Connection check', Capability.MANAGE_CONNECTIONS),
  BACKUP: runType('Backup', Capability.RUN_BACKUPS),
  SCHEDULED_BACKUP: runType('Scheduled backup', Capability.RUN_BACKUPS),
  BACKUP_IMPORT: runType('Import', Capability.RUN_BACKUPS),
  INVENTORY_SYNC: runType('Inventory sync', Capability.RUN_SYNCS, false),
  RESTORE_CHECKS: runType('Restore checks', Capability.PREPARE_RESTORES),
  RESTORE_PREVIEW: runType('Restore preview', Capability.PREPARE_RESTORES),
  RESTORE_EXECUTION: runType('Restore', Capability.PREPARE_RESTORES, false),
  BASELINE_CAPTURE: runType('Baseline capture', Capability.MANAGE_BASELINES),
  EVIDENCE_SNAPSHOT: runType('Evidence snapshot', Capability.PREPARE_REVIEWS),
  TENANT_REVIEW: runType('Review', Capability.PREPARE_REVIEWS),
  REVIEW_PACK: runType('Review pack', Capability.PREPARE_REVIEWS),
  BASELINE_COMPARE: runType('Baseline compare', Capability.RUN_COMPARES),
};
