import { Directive, Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, defineEnum, Node } from '../core';
import type { TypeCoverage } from '../policies';

export enum BackupSource {
  LIVE = 'LIVE',
  IMPORT = 'IMPORT',
  SAFETY_COPY = 'SAFETY_COPY',
}

defineEnum(BackupSource, 'BackupSource', 'Where a backup set came from.', {
  LIVE: 'Read from Microsoft.',
  IMPORT: 'Read from an export.',
  SAFETY_COPY: 'What a restore was about to change. It never counts as the latest backup.',
});

@ObjectType({ description: 'A file of an export that was not imported.' })
export class ImportFileNote {
  @Field(() => String, { description: 'Its path within the export.' })
  path!: string;

  @Field(() => String, { description: 'Why it was not imported.' })
  reason!: string;
}

/** A set and its items are written in one transaction, so a half-made set never exists. */
@Entity('backup_sets')
@BelongsToTenant()
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'SET NULL' })
// The ids in a set mean something only in the directory that issued them.
@ForeignKey('Tenant', ['tenantId', 'directoryId'], ['id', 'externalId'], {
  name: 'tenants_directory_backed_up',
})
@Unique('backup_sets_in_tenant', ['tenantId', 'id'])
@Index('backup_sets_by_tenant', ['tenantId', 'completedAt', 'id'])
@Index('backup_sets_by_run', ['operationRunId'])
@Index('backup_sets_full', ['tenantId', 'completedAt'], {
  where: 'is_full AND archived_at IS NULL',
})
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: "A tenant's configuration at one time." })
export class BackupSet implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  /** Where it was read. Null for an import, which may have been made anywhere. */
  @Column('text', { nullable: true, select: false })
  directoryId?: string | null;

  @Column('uuid', { nullable: true })
  operationRunId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text')
  @Field(() => BackupSource, { description: 'Where it came from.' })
  source!: BackupSource;

  @Column('int')
  @Field(() => Int, { description: 'How many policies it holds.' })
  itemCount!: number;

  /** By type, for the types of which it holds any. */
  @Column('json', { default: {} })
  itemCountsByType!: Record<string, number>;

  @Column('int', { default: 0 })
  @Field(() => Int, {
    description: 'How many policies were gone since their types were last read.',
  })
  goneCount!: number;

  /** A live backup that was asked for every type. It stays so when the catalog grows. */
  @Column('boolean', { default: false })
  isFull!: boolean;

  /** The types that were read, in full or as found in an export. The rest are unknown. */
  // Not an array column, which the driver takes ten times as long to parse.
  @Column('json')
  @Field(() => [String], { description: 'The catalog types that were read, empty ones too.' })
  policyTypes!: string[];

  /** Only the types that were tried and not read, to keep the row narrow. */
  @Column('json')
  unreadCoverage!: TypeCoverage[];

  @Column('int')
  unreadableFileCount!: number;

  @Column('json', { select: false })
  fileNotes?: { unreadable: ImportFileNote[]; skipped: ImportFileNote[] };

  @Column('text')
  @Field(() => String, { description: 'Who made it, as they were called at the time.' })
  createdBy!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was stored.' })
  createdAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When its content was read: for an import, `capturedAt`.' })
  completedAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was archived. An archived set does not count towards backup health.',
  })
  archivedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was pinned. Retention never removes a pinned set.',
  })
  pinnedAt!: Date | null;
}
