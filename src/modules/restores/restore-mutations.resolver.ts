import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../core';
import { executeRestore } from './execution/execute-restore';
import { undoRestore } from './execution/undo-restore';
import { restoreChecks, restorePreview, startPlanning } from './planning/planning.job';
import { restoreRuns } from './restore-run.loader';
import {
  CreateRestoreRunInput,
  CreateRestoreRunPayload,
  DeleteRestoreRunInput,
  DeleteRestoreRunPayload,
  ExecuteRestoreInput,
  ExecuteRestorePayload,
  GenerateRestorePreviewInput,
  GenerateRestorePreviewPayload,
  LeaveOutBlockedItemsInput,
  LeaveOutBlockedItemsPayload,
  RunRestoreChecksInput,
  RunRestoreChecksPayload,
  UndoRestoreInput,
  UndoRestorePayload,
  UpdateRestoreScopeInput,
  UpdateRestoreScopePayload,
} from './restore-run.type';
import { leaveOutBlockedItems } from './scope/leave-out-blocked';
import { createRestoreRun, deleteRestoreRun, updateRestoreScope } from './scope/manage-scope';

@Resolver()
export class RestoreMutationsResolver {
  @Mutation(() => CreateRestoreRunPayload, {
    description: 'Prepares a draft restore. Nothing is written yet. Needs `PREPARE_RESTORES`.',
  })
  async createRestoreRun(
    @Input(() => CreateRestoreRunInput) input: CreateRestoreRunInput,
    @Ctx() context: Context,
  ): Promise<CreateRestoreRunPayload> {
    return { restoreRun: await createRestoreRun(context, input) };
  }

  @Mutation(() => UpdateRestoreScopePayload, {
    description: 'Changes a draft, which voids its checks and preview. Needs `PREPARE_RESTORES`.',
  })
  async updateRestoreScope(
    @Input(() => UpdateRestoreScopeInput) input: UpdateRestoreScopeInput,
    @Ctx() context: Context,
  ): Promise<UpdateRestoreScopePayload> {
    return { restoreRun: await updateRestoreScope(context, input) };
  }

  @Mutation(() => LeaveOutBlockedItemsPayload, {
    description:
      'Takes out of a draft what its latest checks or preview blocked, with all that depends on it. ' +
      'That voids both. Needs `PREPARE_RESTORES`.',
  })
  async leaveOutBlockedItems(
    @Input(() => LeaveOutBlockedItemsInput) input: LeaveOutBlockedItemsInput,
    @Ctx() context: Context,
  ): Promise<LeaveOutBlockedItemsPayload> {
    return { restoreRun: await leaveOutBlockedItems(context, input) };
  }

  @Mutation(() => DeleteRestoreRunPayload, {
    description: 'Deletes a draft restore. Needs `PREPARE_RESTORES`.',
  })
  async deleteRestoreRun(
    @Input(() => DeleteRestoreRunInput) input: DeleteRestoreRunInput,
    @Ctx() context: Context,
  ): Promise<DeleteRestoreRunPayload> {
    const { id } = await deleteRestoreRun(context, input);
    return { deletedRestoreRunId: restoreRuns.globalId(id) };
  }

  @Mutation(() => RunRestoreChecksPayload, {
    description: 'Looks in the tenant for what would make it unsafe. Needs `PREPARE_RESTORES`.',
  })
  runRestoreChecks(
    @Input(() => RunRestoreChecksInput) input: RunRestoreChecksInput,
    @Ctx() context: Context,
  ): Promise<RunRestoreChecksPayload> {
    return startPlanning(context, restoreChecks, input);
  }

  @Mutation(() => GenerateRestorePreviewPayload, {
    description: 'Works out what it would change in the tenant. Needs `PREPARE_RESTORES`.',
  })
  generateRestorePreview(
    @Input(() => GenerateRestorePreviewInput) input: GenerateRestorePreviewInput,
    @Ctx() context: Context,
  ): Promise<GenerateRestorePreviewPayload> {
    return startPlanning(context, restorePreview, input);
  }

  @Mutation(() => ExecuteRestorePayload, {
    description:
      'Carries out a restore, once. Needs `EXECUTE_RESTORES`, writes turned on, current checks ' +
      'and preview, and no blocker. A dry run needs only `PREPARE_RESTORES` and no blocker.',
  })
  executeRestore(
    @Input(() => ExecuteRestoreInput) input: ExecuteRestoreInput,
    @Ctx() context: Context,
  ): Promise<ExecuteRestorePayload> {
    return executeRestore(context, input);
  }

  @Mutation(() => UndoRestorePayload, {
    description:
      'Prepares a draft that puts back what a restore changed and removes what it created. ' +
      'Needs `PREPARE_RESTORES`.',
  })
  async undoRestore(
    @Input(() => UndoRestoreInput) input: UndoRestoreInput,
    @Ctx() context: Context,
  ): Promise<UndoRestorePayload> {
    return { restoreRun: await undoRestore(context, input) };
  }
}
