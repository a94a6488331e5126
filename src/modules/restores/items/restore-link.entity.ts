import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant } from '../../core';

/** Remembers which object a policy became in a tenant, so that a rerun finds it again. */
@Entity('restore_links')
@BelongsToTenant()
@ForeignKey('Policy', ['sourcePolicyId'], ['id'], { onDelete: 'CASCADE' })
@ForeignKey('Tenant', ['tenantId', 'directoryId'], ['id', 'externalId'], {
  name: 'tenants_directory_restored_to',
})
@Index('restore_links_by_source', ['sourcePolicyId'])
export class RestoreLink {
  @PrimaryColumn('uuid')
  tenantId!: string;

  @PrimaryColumn('uuid')
  sourcePolicyId!: string;

  @Column('uuid')
  workspaceId!: string;

  /** The directory that issued `targetExternalId`. */
  @Column('text')
  directoryId!: string;

  @Column('text')
  targetExternalId!: string;
}
