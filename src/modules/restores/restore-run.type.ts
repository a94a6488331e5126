import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs, Payload } from '../core';
import { RunPayload } from '../operations';
import { TenantTarget } from '../tenants';
import { RestoreRun, RestoreRunStatus } from './restore-run.entity';
import { RestoreGroupMapping } from './scope/scope.type';

export const RestoreRunConnection = connectionOf(RestoreRun);

@InputType({ description: 'Narrows a list of restores. All given conditions must hold.' })
export class RestoreRunFilter {
  @Field(() => [RestoreRunStatus], { nullable: true, description: 'With any of these statuses.' })
  statuses?: RestoreRunStatus[] | null;

  @Field(() => Boolean, { nullable: true, description: 'Only dry runs, or only the others.' })
  isDryRun?: boolean | null;
}

@ArgsType()
export class RestoreRunListArgs extends PageArgs {
  @Field(() => RestoreRunFilter, { nullable: true, description: 'Which restores to list.' })
  filter?: RestoreRunFilter | null;
}

@InputType()
export abstract class RestoreRunTarget extends TenantTarget {
  @Field(() => ID, { description: 'A restore into that tenant.' })
  restoreRunId!: string;
}

@InputType()
export abstract class RestoreScopeInput extends TenantTarget {
  @Field(() => [ID], { nullable: true, description: 'Items of the set. Null for the whole set.' })
  backupItemIds?: string[] | null;

  @Field(() => [RestoreGroupMapping], {
    nullable: true,
    description:
      'Groups, users, terms of use and the like to map by hand. The others are matched by id, then by unique name.',
  })
  groupMapping?: RestoreGroupMapping[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "False leaves the target's assignments alone. True at first.",
  })
  includeAssignments?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'True makes its execution a rehearsal that writes nothing. False at first.',
  })
  isDryRun?: boolean | null;
}

@InputType({ description: 'Input of `createRestoreRun`. The tenant is the target.' })
export class CreateRestoreRunInput extends RestoreScopeInput {
  @Field(() => ID, { description: 'A backup or import of any tenant of the same workspace.' })
  backupSetId!: string;
}

@InputType({ description: 'Input of `updateRestoreScope`. What is omitted is kept.' })
export class UpdateRestoreScopeInput extends RestoreScopeInput {
  @Field(() => ID, { description: 'A draft restore into that tenant.' })
  restoreRunId!: string;

  @Field(() => ID, { nullable: true, description: 'Another set to restore from.' })
  backupSetId?: string | null;
}

@InputType({ description: 'Input of `leaveOutBlockedItems`.' })
export class LeaveOutBlockedItemsInput extends RestoreRunTarget {}

@InputType({ description: 'Input of `deleteRestoreRun`.' })
export class DeleteRestoreRunInput extends RestoreRunTarget {}

@InputType({ description: 'Input of `runRestoreChecks`.' })
export class RunRestoreChecksInput extends RestoreRunTarget {}

@InputType({ description: 'Input of `generateRestorePreview`.' })
export class GenerateRestorePreviewInput extends RestoreRunTarget {}

@InputType({ description: 'Input of `undoRestore`.' })
export class UndoRestoreInput extends RestoreRunTarget {
  @Field(() => [ID], { nullable: true, description: 'The items to undo. Omit it for all.' })
  restoreItemIds?: string[] | null;
}

@InputType({ description: 'Input of `executeRestore`.' })
export class ExecuteRestoreInput extends RestoreRunTarget {
  @Field(() => String, { description: 'The `currentScope.fingerprint` that the person reviewed.' })
  scopeFingerprint!: string;

  @Field(() => String, {
    nullable: true,
    description: "The target tenant's name, typed by the person. Only a dry run can do without.",
  })
  tenantConfirm?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'That the person accepts the changes and the warnings in the preview. ' +
      'Only a dry run can do without.',
  })
  acknowledgedImpact?: boolean | null;
}

@ObjectType()
export abstract class RestoreRunPayload extends Payload {
  @Field(() => RestoreRun, { nullable: true, description: 'The draft as it is now.' })
  restoreRun!: RestoreRun;
}

@ObjectType()
export abstract class RestoreWorkPayload extends RunPayload {
  @Field(() => RestoreRun, { nullable: true, description: 'The restore as it is now.' })
  restoreRun!: RestoreRun;
}

@ObjectType({ description: 'Result of `createRestoreRun`.' })
export class CreateRestoreRunPayload extends RestoreRunPayload {}

@ObjectType({ description: 'Result of `updateRestoreScope`.' })
export class UpdateRestoreScopePayload extends RestoreRunPayload {}

@ObjectType({ description: 'Result of `leaveOutBlockedItems`.' })
export class LeaveOutBlockedItemsPayload extends RestoreRunPayload {}

@ObjectType({ description: 'Result of `undoRestore`.' })
export class UndoRestorePayload extends RestoreRunPayload {}

@ObjectType({ description: 'Result of `deleteRestoreRun`.' })
export class DeleteRestoreRunPayload extends Payload {
  @Field(() => ID, { nullable: true, description: 'The id of the draft that is gone.' })
  deletedRestoreRunId!: string;
}

@ObjectType({ description: 'Result of `runRestoreChecks`.' })
export class RunRestoreChecksPayload extends RestoreWorkPayload {}

@ObjectType({ description: 'Result of `generateRestorePreview`.' })
export class GenerateRestorePreviewPayload extends RestoreWorkPayload {}

@ObjectType({ description: 'Result of `executeRestore`.' })
export class ExecuteRestorePayload extends RestoreWorkPayload {}
