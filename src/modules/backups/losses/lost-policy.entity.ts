import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, RefersWithinTenant } from '../../core';

/**
 * A policy that a backup found gone. In a large loss, the row stays until the policy is back or the
 * run is dismissed, and its foreign keys keep the run and the set from before from retention. In a
 * small one it has neither key, and stays for a week in case more follow.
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

  /** The backup or import that found the loss to be large. */
  @Column('uuid', { nullable: true })
  operationRunId!: string | null;

  /** The last set that holds it. */
  @Column('uuid', { nullable: true })
  earlierBackupSetId!: string | null;

  @Column('timestamptz')
  lastSeenAt!: Date;

  @Column('timestamptz')
  missedAt!: Date;

  @Column('uuid')
  policyId!: string;

  @Column('text')
  policyType!: string;

  @Column('text')
  displayName!: string;
}
