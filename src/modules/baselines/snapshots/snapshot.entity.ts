import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { DateTime, Node } from '../../core';

/** Every member may read a snapshot, so no field of it may tell where it came from. */
@Entity('baseline_snapshots')
@ForeignKey('BaselineProfile', ['workspaceId', 'profileId'], ['workspaceId', 'id'])
@ForeignKey('Tenant', ['workspaceId', 'sourceTenantId'], ['workspaceId', 'id'])
@ForeignKey('BackupSet', ['sourceBackupSetId'], ['id'])
@Index('baseline_snapshots_by_source_set', ['sourceBackupSetId'])
@Index('baseline_snapshots_by_profile', ['profileId', 'createdAt', 'id'])
@ObjectType({ implements: Node, description: "A baseline's policies at one time. Never altered." })
export class BaselineSnapshot implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  profileId!: string;

  @Column('uuid')
  sourceTenantId!: string;

  @Column('text', { nullable: true })
  sourceDirectoryId!: string | null;

  /** Keeps the set from retention. Null for a live read. */
  @Column('uuid', { nullable: true })
  sourceBackupSetId!: string | null;

  @Column('int')
  @Field(() => Int, { description: 'How many policies it holds.' })
  itemCount!: number;

  @Column('text', { array: true })
  @Field(() => [String], { description: 'The catalog types of which it holds policies.' })
  policyTypes!: string[];

  /** The types that it can speak for, empty ones too. */
  @Column('text', { array: true })
  readPolicyTypes!: string[];

  @Column('text', { array: true })
  @Field(() => [String], { description: 'The types that could not be read. Compares show a gap.' })
  failedPolicyTypes!: string[];

  /** Without their folders, whose names may be the source tenant's. */
  @Column('text', { array: true })
  @Field(() => [String], { description: 'The damaged files of the export. Compares show a gap.' })
  unreadableFileNames!: string[];

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When its content was read.' })
  capturedAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was stored.' })
  createdAt!: Date;
}

@Entity('baseline_items')
@ForeignKey(() => BaselineSnapshot, ['snapshotId'], ['id'], { onDelete: 'CASCADE' })
@ForeignKey('PolicyVersion', ['policyVersionId'], ['id'])
@Index('baseline_items_by_snapshot', ['snapshotId'])
@Index('baseline_items_by_version', ['policyVersionId'])
@ObjectType({ description: 'One policy of a baseline snapshot.' })
export class BaselineItem {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  snapshotId!: string;

  @Column('uuid')
  policyVersionId!: string;

  @Column('text')
  @Field(() => String, { description: 'Its catalog type.' })
  policyType!: string;

  @Column('text')
  @Field(() => String, { description: 'Its name.' })
  displayName!: string;
}
