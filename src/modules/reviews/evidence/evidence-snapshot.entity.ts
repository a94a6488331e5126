import { Directive, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { BelongsToTenant, defineEnum, Node } from '../../core';
import { TenantArtifact } from '../artifact.entity';
import type { EvidencePart } from './evidence-part';
import type { EvidenceTables } from './evidence-tables';

export enum EvidenceDimensionKey {
  BACKUP_HEALTH = 'BACKUP_HEALTH',
  COVERAGE = 'COVERAGE',
  DRIFT = 'DRIFT',
  FINDINGS = 'FINDINGS',
  EXCEPTIONS = 'EXCEPTIONS',
  RESTORE_HISTORY = 'RESTORE_HISTORY',
  OPERATIONS = 'OPERATIONS',
}

defineEnum(EvidenceDimensionKey, 'EvidenceDimensionKey', 'One thing that a snapshot freezes.', {
  BACKUP_HEALTH: 'The age and quality of the latest backup.',
  COVERAGE: 'Which policy types the latest inventory sync listed.',
  DRIFT: 'The comparison with the baseline.',
  FINDINGS: 'The open findings.',
  EXCEPTIONS: 'The accepted risks.',
  RESTORE_HISTORY: 'The restores that were executed.',
  OPERATIONS: 'How recent runs ended.',
});

/** It holds copies, so retention can delete the backups and runs that it speaks of. */
@Entity('evidence_snapshots')
@BelongsToTenant()
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'SET NULL' })
@Unique('evidence_snapshots_in_tenant', ['tenantId', 'id'])
@Index('evidence_snapshots_by_tenant', ['tenantId', 'createdAt', 'id'])
@Index('evidence_snapshots_by_run', ['operationRunId'])
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description: 'What was known of a tenant at one time. It is never altered, but it ages.',
})
export class EvidenceSnapshot extends TenantArtifact implements Node {
  @Column('json')
  frozenDimensions!: EvidencePart<EvidenceDimensionKey>[];

  @Column('json', { select: false })
  tables?: EvidenceTables;
}
