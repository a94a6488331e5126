import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { BelongsToWorkspace } from '../../core';

/** A workspace has a row only once it has departed from the defaults. */
@Entity('finding_settings')
@BelongsToWorkspace()
@ObjectType({ description: "A workspace's rules for findings and exceptions." })
export class FindingSettings {
  @PrimaryColumn('uuid')
  workspaceId!: string;

  @Column('int')
  @Field(() => Int, { description: 'Days until a critical finding is due.' })
  criticalDueDays!: number;

  @Column('int')
  @Field(() => Int, { description: 'Days until a high finding is due.' })
  highDueDays!: number;

  @Column('int')
  @Field(() => Int, { description: 'Days until a medium finding is due.' })
  mediumDueDays!: number;

  @Column('int')
  @Field(() => Int, { description: 'Days until a low finding is due.' })
  lowDueDays!: number;

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether whoever requests an exception may approve it.' })
  allowSelfApproval!: boolean;
}
