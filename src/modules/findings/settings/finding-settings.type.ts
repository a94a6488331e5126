import { Field, InputType, Int, ObjectType } from 'type-graphql';
import { WorkspacePayload, WorkspaceTarget } from '../../access';

@InputType({ description: 'Input of `updateFindingSettings`. What is omitted is kept.' })
export class UpdateFindingSettingsInput extends WorkspaceTarget {
  @Field(() => Int, { nullable: true, description: 'Days for a critical finding, 1 to 365.' })
  criticalDueDays?: number | null;

  @Field(() => Int, { nullable: true, description: 'Days for a high finding, 1 to 365.' })
  highDueDays?: number | null;

  @Field(() => Int, { nullable: true, description: 'Days for a medium finding, 1 to 365.' })
  mediumDueDays?: number | null;

  @Field(() => Int, { nullable: true, description: 'Days for a low finding, 1 to 365.' })
  lowDueDays?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether a requester may approve their own exception. Needs `MANAGE_WORKSPACE`.',
  })
  allowSelfApproval?: boolean | null;
}

@ObjectType({ description: 'Result of `updateFindingSettings`.' })
export class UpdateFindingSettingsPayload extends WorkspacePayload {}
