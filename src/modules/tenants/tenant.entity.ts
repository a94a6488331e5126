import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToWorkspace, DateTime, Node } from '../core';

@Entity('tenants')
@BelongsToWorkspace()
@Unique('tenants_in_workspace', ['workspaceId', 'id'])
@Unique('tenants_with_directory', ['id', 'externalId'])
@Index('tenants_one_per_directory', ['workspaceId', 'externalId'], { unique: true })
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: "One customer's Microsoft tenant." })
export class Tenant implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text', { nullable: true })
  @Field(() => String, {
    nullable: true,
    description: 'The Entra directory id. A tenant that is fed by imports alone needs none.',
  })
  externalId!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the tenant was added.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was archived. Its history stays readable, but no work starts for it.',
  })
  archivedAt!: Date | null;
}
