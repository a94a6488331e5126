import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, DateTime, newestFirst, orderingOf } from '../core';
import { PageArgs, Payload, type OrderChoice } from '../core';
import { FindingFilter } from './finding-filter.type';
import { FindingSeverity, FindingStatus, SEVERITIES } from './finding-states';
import { Finding } from './finding.entity';
import { FindingEvent } from './history/finding-event.entity';

export const MAX_FINDINGS_PER_ACTION = 200;

export const FindingConnection = connectionOf(Finding);
export const FindingEventConnection = connectionOf(FindingEvent);

const GRAVEST_FIRST = SEVERITIES.toReversed().map((severity) => `'${severity}'`);

export const findingOrdering = orderingOf(Finding, {
  SEVERITY: {
    description: 'The gravest first, and among equals the one that is due soonest.',
    keys: [
      { sql: `array_position(ARRAY[${GRAVEST_FIRST.join()}], "finding".severity)`, type: 'int' },
      { sql: 'finding.dueAt', type: 'timestamptz' },
    ],
  },
  DUE_AT: {
    description: 'When it is due, soonest first.',
    keys: [{ sql: 'finding.dueAt', type: 'timestamptz' }],
  },
  OPENED_AT: newestFirst('finding.openedAt', 'When it last opened'),
  NAME: byName('finding.subjectName'),
});

@ArgsType()
export class FindingListArgs extends PageArgs {
  @Field(() => FindingFilter, { nullable: true, description: 'Which findings to list.' })
  filter?: FindingFilter | null;

  @Field(() => findingOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType()
export abstract class FindingsTarget {
  @Field(() => [ID], {
    description: `Up to ${MAX_FINDINGS_PER_ACTION} findings. If one is refused, none is changed.`,
  })
  findingIds!: string[];
}

@InputType({ description: 'Input of `transitionFindings`.' })
export class TransitionFindingsInput extends FindingsTarget {
  @Field(() => FindingStatus, { description: "One of each finding's `nextStatuses`." })
  status!: FindingStatus;

  @Field(() => String, { nullable: true, description: 'Why. Required for `CLOSED`.' })
  note?: string | null;
}

@InputType({ description: 'Input of `updateFindings`. What is omitted is kept.' })
export class UpdateFindingsInput extends FindingsTarget {
  @Field(() => FindingSeverity, {
    nullable: true,
    description: "Replaces the baseline's severity for good, and moves the due date with it.",
  })
  severity?: FindingSeverity | null;

  @Field(() => DateTime, { nullable: true, description: 'The new due date.' })
  dueAt?: Date | null;

  @Field(() => ID, {
    nullable: true,
    description: "A user who may work the tenant's findings. Null unassigns.",
  })
  assigneeId?: string | null;
}

@ObjectType()
export abstract class FindingsPayload extends Payload {
  @Field(() => [Finding], { nullable: true, description: 'The findings as they are now.' })
  findings!: Finding[];
}

@ObjectType({ description: 'Result of `transitionFindings`.' })
export class TransitionFindingsPayload extends FindingsPayload {}

@ObjectType({ description: 'Result of `updateFindings`.' })
export class UpdateFindingsPayload extends FindingsPayload {}
