import { Field, Int, ObjectType } from 'type-graphql';
import type { ReasonCode } from '../reasons';

@ObjectType({ description: 'How much of its work a run has done.' })
export class RunProgress {
  @Field(() => String, { description: 'What it is doing.' })
  label!: string;

  @Field(() => Int, { description: 'Steps done.' })
  done!: number;

  @Field(() => Int, { nullable: true, description: 'Steps in all. Null while unknown.' })
  total!: number | null;
}

@ObjectType({ description: 'One figure of a run, or of the evidence that it froze.' })
export class RunCount {
  @Field(() => String, { description: 'A stable snake_case name.' })
  key!: string;

  @Field(() => String, { description: 'What was counted.' })
  label!: string;

  @Field(() => Int, { description: 'How many.' })
  value!: number;
}

export function countOf(key: string, label: string, value: number): RunCount {
  return { key, label, value };
}

/** As a run stores it. */
export interface Failure {
  reasonCode: ReasonCode;
  subject: string | null;
  message: string;
  /** For `provider_permission_missing`: the Graph permissions that it took. */
  missingPermissions?: readonly string[];
}

/** Every permission that the failures name, sorted and each once. */
export function permissionsMissingIn(
  failures: readonly Pick<Failure, 'missingPermissions'>[],
): string[] {
  return [...new Set(failures.flatMap((failure) => failure.missingPermissions ?? []))].sort();
}

@ObjectType({ description: 'One thing that went wrong in a run.' })
export class RunFailure {
  reasonCode!: string;
  workspaceId!: string;
  tenantId!: string | null;
  missingPermissions?: readonly string[];

  @Field(() => String, {
    nullable: true,
    description: 'The policy, type or file concerned. Null without `READ_POLICIES`.',
  })
  subject!: string | null;

  @Field(() => String, {
    description: "The detail, often in Microsoft's words. General without `READ_POLICIES`.",
  })
  message!: string;
}
