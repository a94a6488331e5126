import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { BelongsToTenant } from '../core';
import type { RetentionRules } from './retention-rules';

@Entity('retention_policies')
@BelongsToTenant()
@ObjectType({ description: "How much of a tenant's past is kept. Any one rule keeps a set." })
export class RetentionPolicy implements RetentionRules {
  @PrimaryColumn('uuid')
  tenantId!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('int')
  @Field(() => Int, { description: 'Keeps this many of the newest sets.' })
  keepLast!: number;

  @Column('int')
  @Field(() => Int, { description: 'Keeps one set for each of the last so many days with one.' })
  keepDaily!: number;

  @Column('int')
  @Field(() => Int, { description: 'Keeps one set for each of the last so many weeks with one.' })
  keepWeekly!: number;

  @Column('int')
  @Field(() => Int, { description: 'Keeps one set for each of the last so many months with one.' })
  keepMonthly!: number;

  @Column('int')
  @Field(() => Int, { description: 'Days that an unused policy version is kept once replaced.' })
  keepVersionDays!: number;

  @Column('int')
  @Field(() => Int, { description: 'Days that a run is kept once it has ended.' })
  keepRunDays!: number;
}
