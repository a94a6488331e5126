import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, RefersWithinTenant } from '../core';
import type { IndexedSetting } from './terms';

/** One row for a whole policy version, which lets PostgreSQL compress its repetitive paths. */
@Entity('setting_index_entries')
@BelongsToTenant()
@RefersWithinTenant('id', 'PolicyVersion', 'CASCADE')
@Index('setting_index_entries_by_term', ['terms'], { type: 'gin' })
export class SettingIndexEntry {
  /** The version's id. */
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('bigint', { array: true, select: false })
  terms?: string[];

  @Column('json')
  settings!: IndexedSetting[];
}

/** Says that every version of a backup set has its entry. */
@Entity('indexed_backup_sets')
@BelongsToTenant()
@RefersWithinTenant('id', 'BackupSet', 'CASCADE')
export class IndexedBackupSet {
  /** The set's id. */
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;
}
