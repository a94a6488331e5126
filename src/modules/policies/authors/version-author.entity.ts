import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, DateTime, RefersWithinTenant } from '../../core';

/** Kept apart from the version, which is written before the audit events are read. */
@Entity('policy_version_authors')
@BelongsToTenant()
@RefersWithinTenant('policyVersionId', 'PolicyVersion', 'CASCADE')
@ObjectType({ description: "Someone whom Intune's audit log names as having changed a policy." })
export class PolicyVersionAuthor {
  @PrimaryColumn('uuid')
  policyVersionId!: string;

  @PrimaryColumn('text')
  @Field(() => String, { description: 'The user or application, as Intune names them.' })
  name!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When they last changed it before this version was read.' })
  changedAt!: Date;
}
