import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../core';
import { restoreRuns } from './restore-run.loader';
import {
  CreateRestoreRunInput,
  CreateRestoreRunPayload,
  DiscardRestoreRunInput,
  DiscardRestoreRunPayload,
  UpdateRestoreScopeInput,
  UpdateRestoreScopePayload,
} from './restore-run.type';
import { createRestoreRun, discardRestoreRun, updateRestoreScope } from './scope/manage-scope';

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

  @Mutation(() => DiscardRestoreRunPayload, {
    description: 'Deletes a draft restore. Needs `PREPARE_RESTORES`.',
  })
  async discardRestoreRun(
    @Input(() => DiscardRestoreRunInput) input: DiscardRestoreRunInput,
    @Ctx() context: Context,
  ): Promise<DiscardRestoreRunPayload> {
    const { id } = await discardRestoreRun(context, input);
    return { discardedRestoreRunId: restoreRuns.globalId(id) };
  }
}
