import { Column, Entity, PrimaryColumn } from 'typeorm';
import { BelongsToTenant } from '../../core';

/** Writes are on for a tenant exactly while it has a row here. */
@Entity('tenant_write_grants')
@BelongsToTenant()
export class TenantWriteGrant {
  @PrimaryColumn('uuid')
  tenantId!: string;

  @Column('uuid')
  workspaceId!: string;
}
