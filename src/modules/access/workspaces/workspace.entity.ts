import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { DateTime, Node } from '../../core';

@Entity('workspaces')
@Directive('@key(fields: "id")')
@ObjectType({
  implements: Node,
  description: "A provider's tenants and the members who look after them.",
})
export class Workspace implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text')
  @Field(() => String, {
    description: 'Its original name, made fit for a URL. It never changes and need not be unique.',
  })
  slug!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the workspace was created.' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was archived. An archived workspace can be read but not worked in.',
  })
  archivedAt!: Date | null;
}
