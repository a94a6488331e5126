import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace } from '../core';

// What is remembered grants nothing: it is checked against the caller's scope whenever it is read.

@Entity('remembered_workspaces')
@BelongsToWorkspace()
@ForeignKey('User', ['userId'], ['id'])
export class RememberedWorkspace {
  @PrimaryColumn('uuid')
  userId!: string;

  @Column('uuid')
  workspaceId!: string;
}

@Entity('remembered_tenants')
@BelongsToTenant()
@ForeignKey('User', ['userId'], ['id'])
export class RememberedTenant {
  @PrimaryColumn('uuid')
  userId!: string;

  @PrimaryColumn('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;
}

export type SavedList = 'findings' | 'operationRuns';

@Entity('saved_filters')
@BelongsToWorkspace()
@BelongsToTenant()
@ForeignKey('User', ['userId'], ['id'])
export class SavedFilter {
  @PrimaryColumn('uuid')
  userId!: string;

  @PrimaryColumn('uuid')
  workspaceId!: string;

  @PrimaryColumn('text')
  list!: SavedList;

  /** The tenant that was current when it was saved. */
  @Column('uuid', { nullable: true })
  tenantId!: string | null;

  @Column('json')
  filter!: object;
}
