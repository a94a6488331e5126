import { Field, ID, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace, DateTime, Node } from '../core';

@Entity('audit_entries')
@BelongsToWorkspace()
@BelongsToTenant()
@Index('audit_entries_by_workspace', ['workspaceId', 'occurredAt', 'id'])
@Index('audit_entries_by_tenant', ['tenantId', 'occurredAt', 'id'])
@ObjectType({ implements: Node, description: 'One change of state. Entries are never edited.' })
export class AuditEntry implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid', { nullable: true })
  tenantId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'A stable code for what happened: `tenant.archived`.' })
  action!: string;

  @Column('text')
  @Field(() => String, { description: 'What happened, in a sentence.' })
  summary!: string;

  @Column('uuid', { nullable: true })
  actorId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who did it, as they were called at the time.' })
  actorName!: string;

  @Column('text')
  @Field(() => ID, { description: 'The record that was changed. It may be gone since.' })
  subjectId!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "The request's id in the server's log." })
  requestId!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it happened.' })
  occurredAt!: Date;
}
