import { Capability, defineEnum } from '../core';

export enum OperationRunType {
  CONNECTION_VERIFICATION = 'CONNECTION_VERIFICATION',
  BACKUP = 'BACKUP',
  BACKUP_IMPORT = 'BACKUP_IMPORT',
}

defineEnum(OperationRunType, 'OperationRunType', 'The kind of work that a run does.', {
  CONNECTION_VERIFICATION: 'Signs in to a tenant and checks its permissions and licence.',
  BACKUP: 'Reads a tenant into a backup set.',
  BACKUP_IMPORT: 'Reads an export into a backup set.',
});

export interface RunTypeDefinition {
  title: string;
  /** What the initiator needs. */
  capability: Capability;
}

export const RUN_TYPES: Record<OperationRunType, RunTypeDefinition> = {
  CONNECTION_VERIFICATION: { title: 'Connection check', capability: Capability.MANAGE_CONNECTIONS },
  BACKUP: { title: 'Backup', capability: Capability.RUN_BACKUPS },
  BACKUP_IMPORT: { title: 'Import', capability: Capability.RUN_BACKUPS },
};
