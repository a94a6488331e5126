import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToWorkspace, DateTime, Node } from '../../core';
import { Origin } from '../origins/origin.entity';

@Entity('api_tokens')
@BelongsToWorkspace()
@ForeignKey('User', ['userId'], ['id'])
@Unique('api_tokens_by_hash', ['hash'])
@Index('api_tokens_by_user', ['userId', 'createdAt'])
@Index('api_tokens_by_maker', ['creatorId'])
@Index('api_tokens_by_parent', ['createdWithId'])
@ObjectType({ implements: Node, description: 'A bearer token. Only its hash is stored.' })
export class ApiToken extends Origin implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  userId!: string;

  /** Set for a service account's token, which that workspace's owners manage. */
  @Column('uuid', { nullable: true })
  workspaceId!: string | null;

  @Column('bytea', { select: false })
  hash!: Buffer;

  @Column('text')
  @Field(() => String, { description: 'What the token is for.' })
  name!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it stops working. Null for never.' })
  expiresAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was revoked.' })
  revokedAt!: Date | null;
}
