import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToWorkspace, DateTime, defineEnum, Node } from '../../core';

export enum AlertDestinationKind {
  WEBHOOK = 'WEBHOOK',
  TEAMS = 'TEAMS',
  SLACK = 'SLACK',
}

defineEnum(AlertDestinationKind, 'AlertDestinationKind', 'The form in which alerts are sent.', {
  WEBHOOK: 'JSON, signed as Standard Webhooks describes.',
  TEAMS: 'An Adaptive Card, for a Teams workflow that starts from a webhook request.',
  SLACK: 'A message for a Slack incoming webhook.',
});

@Entity('alert_destinations')
@BelongsToWorkspace()
@Unique('alert_destinations_in_workspace', ['workspaceId', 'id'])
@ObjectType({
  implements: Node,
  description: 'Where alerts are sent. Its URL and signing secret can be set but never read.',
})
export class AlertDestination implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text')
  @Field(() => AlertDestinationKind, { description: 'The form in which alerts are sent.' })
  kind!: AlertDestinationKind;

  /** Whoever knows a Teams or Slack URL can post to the channel. */
  @Column('bytea')
  sealedUrl!: Buffer;

  @Column('bytea', { nullable: true })
  sealedSigningKey!: Buffer | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was added.' })
  createdAt!: Date;
}
