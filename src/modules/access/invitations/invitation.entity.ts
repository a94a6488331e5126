import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToWorkspace, DateTime, Node, Role } from '../../core';
import { Origin } from '../origins/origin.entity';

@Entity('invitations')
@BelongsToWorkspace()
@Unique('invitations_by_code', ['codeHash'])
@Index('invitations_by_workspace', ['workspaceId', 'createdAt'])
@ObjectType({ implements: Node, description: 'An offer of membership, redeemable once.' })
export class Invitation extends Origin implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('bytea', { select: false })
  codeHash!: Buffer;

  @Column('text')
  @Field(() => String, { description: 'Whom it is meant for. A reminder; it is not checked.' })
  name!: string;

  @Column('text')
  @Field(() => Role, { description: 'The role on offer.' })
  role!: Role;

  @Column('uuid', { array: true, nullable: true })
  tenantIds!: string[] | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it stops working.' })
  expiresAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was redeemed.' })
  acceptedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was withdrawn.' })
  revokedAt!: Date | null;
}
