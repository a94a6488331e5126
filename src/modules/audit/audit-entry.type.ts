import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { connectionOf, DateTime, newestFirst, orderingOf, PageArgs } from '../core';
import type { OrderChoice } from '../core';
import { AuditEntry } from './audit-entry.entity';

export const AuditEntryConnection = connectionOf(AuditEntry);

export const auditEntryOrdering = orderingOf(AuditEntry, {
  OCCURRED_AT: newestFirst('auditEntry.occurredAt', 'When it happened'),
});

@InputType({ description: 'Narrows the audit log. All given conditions must hold.' })
export class AuditEntryFilter {
  @Field(() => [String], { nullable: true, description: 'Any of these action codes.' })
  actions?: string[] | null;

  @Field(() => ID, { nullable: true, description: 'Changes to this record.' })
  subjectId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Changes made by this user.' })
  actorId?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'At this time or later.' })
  since?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Before this time.' })
  until?: Date | null;
}

@ArgsType()
export class AuditLogArgs extends PageArgs {
  @Field(() => AuditEntryFilter, { nullable: true, description: 'Which entries to list.' })
  filter?: AuditEntryFilter | null;

  @Field(() => auditEntryOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}
