import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToWorkspace, DateTime, Node } from '../../core';
import { FindingSeverity } from '../../findings';

@Entity('baseline_profiles')
@BelongsToWorkspace()
@ForeignKey('BaselineSnapshot', ['activeSnapshotId'], ['id'])
@Unique('baseline_profiles_in_workspace', ['workspaceId', 'id'])
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description: 'A standard for tenants, and how to compare with it.',
})
export class BaselineProfile implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text', { array: true, nullable: true })
  @Field(() => [String], {
    nullable: true,
    description: 'The catalog types to compare. Null for those that the snapshot holds.',
  })
  policyTypes!: string[] | null;

  @Column('text', { array: true })
  @Field(() => [String], { description: 'Paths and definition ids that never count as drift.' })
  ignoredSettings!: string[];

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether different assignments are drift.' })
  compareAssignments!: boolean;

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether a policy that the baseline lacks is drift.' })
  reportUnexpected!: boolean;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'The severity of a missing policy.' })
  missingSeverity!: FindingSeverity;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'The severity of a policy that differs.' })
  differentSeverity!: FindingSeverity;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'The severity of an unexpected policy.' })
  unexpectedSeverity!: FindingSeverity;

  @Column('uuid', { nullable: true })
  activeSnapshotId!: string | null;

  /** Rises with every change that could alter a compare's result. */
  @Column('int')
  revision!: number;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was created.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was archived.' })
  archivedAt!: Date | null;
}
