import { Field, ObjectType } from 'type-graphql';
import { Column, PrimaryColumn } from 'typeorm';
import { DateTime } from '../core';

/** The columns that evidence snapshots, reviews and packs share. */
@ObjectType()
export abstract class TenantArtifact {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid', { nullable: true })
  operationRunId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who asked for it, as they were called at the time.' })
  createdBy!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;
}
