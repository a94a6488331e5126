import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, RefersWithinTenant } from '../../core';

/**
 * One policy of a large loss. The row goes when the policy is back or the run is dismissed. Until
 * then its foreign keys keep the run, and the set from before, from retention.
 */
@Entity('lost_policies')
@BelongsToTenant()
@RefersWithinTenant('earlierBackupSetId', 'BackupSet')
@ForeignKey('OperationRun', ['operationRunId'], ['id'])
@Index('lost_policies_by_tenant', ['tenantId'])
@Index('lost_policies_by_run', ['operationRunId'])
@Index('lost_policies_by_set', ['earlierBackupSetId'])
export class LostPolicy {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  /** The backup or import that found it gone. */
  @Column('uuid')
  operationRunId!: string;

  /** The last set that holds it. */
  @Column('uuid')
  earlierBackupSetId!: string;

  @Column('uuid')
  policyId!: string;

  @Column('text')
  policyType!: string;

  @Column('text')
  displayName!: string;
}
