import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, DateTime, PageArgs, Payload } from '../../core';
import { FindingException, FindingExceptionStatus } from './exception.entity';

export const FindingExceptionConnection = connectionOf(FindingException);

@InputType({ description: 'Narrows a list of exceptions.' })
export class FindingExceptionFilter {
  @Field(() => [FindingExceptionStatus], { nullable: true, description: 'Any of these statuses.' })
  statuses?: FindingExceptionStatus[] | null;
}

@ArgsType()
export class FindingExceptionListArgs extends PageArgs {
  @Field(() => FindingExceptionFilter, { nullable: true, description: 'Which ones to list.' })
  filter?: FindingExceptionFilter | null;
}

@InputType()
export abstract class ExceptionTerms {
  @Field(() => String, { description: 'Why the risk is acceptable. Up to 2000 characters.' })
  reason!: string;

  @Field(() => DateTime, { description: 'When the cover ends. In the future.' })
  expiresAt!: Date;

  @Field(() => DateTime, { nullable: true, description: 'When to look again, before the expiry.' })
  reviewDueAt?: Date | null;
}

@InputType({ description: 'Input of `requestFindingException`.' })
export class RequestFindingExceptionInput extends ExceptionTerms {
  @Field(() => ID, { description: 'An open finding, or an accepted risk.' })
  findingId!: string;
}

@InputType({ description: 'Input of `renewFindingException`.' })
export class RenewFindingExceptionInput extends ExceptionTerms {
  @Field(() => ID, { description: 'An approved exception, expired or not.' })
  findingExceptionId!: string;
}

@InputType()
export abstract class ExceptionDecision {
  @Field(() => ID, { description: 'The exception.' })
  findingExceptionId!: string;

  @Field(() => String, { nullable: true, description: 'Why. Up to 2000 characters.' })
  note?: string | null;
}

@InputType({ description: 'Input of `approveFindingException`.' })
export class ApproveFindingExceptionInput extends ExceptionDecision {}

@InputType({ description: 'Input of `rejectFindingException`.' })
export class RejectFindingExceptionInput extends ExceptionDecision {}

@InputType({ description: 'Input of `revokeFindingException`.' })
export class RevokeFindingExceptionInput extends ExceptionDecision {}

@ObjectType()
export abstract class FindingExceptionPayload extends Payload {
  @Field(() => FindingException, { nullable: true, description: 'The exception as it is now.' })
  findingException!: FindingException;
}

@ObjectType({ description: 'Result of `requestFindingException`.' })
export class RequestFindingExceptionPayload extends FindingExceptionPayload {}

@ObjectType({ description: 'Result of `renewFindingException`: the new, pending exception.' })
export class RenewFindingExceptionPayload extends FindingExceptionPayload {}

@ObjectType({ description: 'Result of `approveFindingException`.' })
export class ApproveFindingExceptionPayload extends FindingExceptionPayload {}

@ObjectType({ description: 'Result of `rejectFindingException`.' })
export class RejectFindingExceptionPayload extends FindingExceptionPayload {}

@ObjectType({ description: 'Result of `revokeFindingException`.' })
export class RevokeFindingExceptionPayload extends FindingExceptionPayload {}
