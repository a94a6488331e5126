import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, Node } from '../core';

@Entity('inventory_items')
@BelongsToTenant()
@ForeignKey('OperationRun', ['lastSeenRunId'], ['id'], { onDelete: 'SET NULL' })
@Unique('inventory_items_once', ['tenantId', 'policyType', 'externalId'])
@Index('inventory_items_by_run', ['lastSeenRunId'])
@ObjectType({
  implements: Node,
  description:
    "An object as a sync last saw it. See the tenant's `coverage` for how current it is.",
})
export class InventoryItem implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('text')
  @Field(() => String, { description: 'Its catalog type, such as `configurationPolicies`.' })
  policyType!: string;

  @Column('text')
  @Field(() => String, { description: "Microsoft's id." })
  externalId!: string;

  @Column('text')
  @Field(() => String, { description: 'Its name when last seen.' })
  displayName!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Its `@odata.type`, without the prefix.' })
  subtype!: string | null;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The platform that it is for, if one.' })
  platform!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When a sync first saw it.' })
  firstSeenAt!: Date;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When a sync last saw it.' })
  lastSeenAt!: Date;

  @Column('uuid', { nullable: true })
  lastSeenRunId!: string | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When a sync read its type and did not find it. A failed read never sets this.',
  })
  goneAt!: Date | null;
}
