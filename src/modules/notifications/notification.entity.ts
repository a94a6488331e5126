import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace, DateTime, Node } from '../core';

@Entity('notifications')
@BelongsToWorkspace()
@BelongsToTenant()
@ForeignKey('User', ['userId'], ['id'], { onDelete: 'CASCADE' })
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'CASCADE' })
@Unique('notifications_one_per_run_and_user', ['operationRunId', 'userId'])
@Index('notifications_by_user', ['userId', 'createdAt', 'id'])
@Index('notifications_unread', ['userId', 'createdAt', 'id'], { where: 'read_at IS NULL' })
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: 'Tells a user that a run they asked for has ended.' })
export class Notification implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid', { nullable: true })
  tenantId!: string | null;

  @Column('uuid')
  userId!: string;

  @Column('uuid')
  operationRunId!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the run ended.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was first marked as read.' })
  readAt!: Date | null;
}
