import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant } from '../../core';

/** Remembers which object a policy became in a tenant, so that a rerun finds it again. */
@Entity('restore_links')
@BelongsToTenant()
@ForeignKey('Policy', ['sourcePolicyId'], ['id'], { onDelete: 'CASCADE' })
@Index('restore_links_by_source', ['sourcePolicyId'])
export class RestoreLink {
  @PrimaryColumn('uuid')
  tenantId!: string;

  @PrimaryColumn('uuid')
  sourcePolicyId!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('text')
  targetExternalId!: string;
}
