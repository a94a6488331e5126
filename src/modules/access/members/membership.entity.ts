import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace, DateTime, Node, Role } from '../../core';
import { Origin } from '../origins/origin.entity';

@Entity('memberships')
@BelongsToWorkspace()
@ForeignKey('User', ['userId'], ['id'])
@Unique('memberships_once', ['userId', 'workspaceId'])
@Unique('memberships_in_workspace', ['workspaceId', 'id'])
@ObjectType({
  implements: Node,
  description:
    "A user's role in a workspace, and its reach. A person's is made by who invited them.",
})
export class Membership extends Origin implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  userId!: string;

  @Column('text')
  @Field(() => Role, { description: 'What the member may do.' })
  role!: Role;

  @Column('boolean')
  @Field(() => Boolean, {
    description: 'True for every tenant, later ones too; false for those in `tenants` alone.',
  })
  coversAllTenants!: boolean;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the user joined.' })
  createdAt!: Date;
}

@Entity('membership_tenants')
@BelongsToTenant()
@ForeignKey(() => Membership, ['workspaceId', 'membershipId'], ['workspaceId', 'id'], {
  onDelete: 'CASCADE',
})
@Index('membership_tenants_by_tenant', ['tenantId'])
export class MembershipTenant {
  @PrimaryColumn('uuid')
  membershipId!: string;

  @PrimaryColumn('uuid')
  tenantId!: string;

  @Column('uuid')
  workspaceId!: string;
}
