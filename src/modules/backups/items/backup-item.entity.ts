import { ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, Node, RefersWithinTenant } from '../../core';
import type { QualitySignals } from '../../policies';

/** True of an item with any signal against it. Queries repeat it to use the partial index. */
export const FLAGGED =
  'content_complete IS NOT TRUE OR assignments_fetch_failed ' +
  'OR has_orphaned_assignments OR has_integrity_warning';

/** Narrow on purpose: a backup of an unchanged tenant adds these rows and nothing else. */
@Entity('backup_items')
@BelongsToTenant()
@RefersWithinTenant('backupSetId', 'BackupSet', 'CASCADE')
@RefersWithinTenant('policyVersionId', 'PolicyVersion')
@Index('backup_items_by_set', ['backupSetId'])
@Index('backup_items_by_version', ['policyVersionId'])
@Index('backup_items_flagged', ['backupSetId'], { where: FLAGGED })
@ObjectType({ implements: Node, description: 'One policy in one backup set.' })
export class BackupItem implements Node, QualitySignals {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  backupSetId!: string;

  @Column('uuid')
  policyVersionId!: string;

  @Column('boolean', { nullable: true })
  contentComplete!: boolean | null;

  @Column('boolean')
  assignmentsFetchFailed!: boolean;

  @Column('boolean')
  hasOrphanedAssignments!: boolean;

  @Column('boolean')
  hasIntegrityWarning!: boolean;
}
