import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, Node } from '../core';

@Entity('policies')
@BelongsToTenant()
@Unique('policies_by_identity', ['tenantId', 'policyType', 'identityHash'])
@Unique('policies_in_tenant', ['tenantId', 'id'])
@ObjectType({ implements: Node, description: 'One Intune object of a tenant, through time.' })
export class Policy implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('text')
  @Field(() => String, { description: 'Its catalog type, such as `configurationPolicies`.' })
  policyType!: string;

  /** Of the snapshots' identity, which in an export may be a name of any length. */
  @Column('text')
  identityHash!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "Microsoft's id. Some exports have none." })
  externalId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Its name in the latest version.' })
  displayName!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The platform that it is for, if one.' })
  platform!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When TenantAtlas first stored it.' })
  createdAt!: Date;
}
