import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import { SettingChange } from '../../history';
import { PolicyVersion, policyVersions } from '../../policies';
import { ReasonResolutionEnvelope, resolveReason } from '../../reasons';
import { permissionsLackedBy } from '../execution/tally-items';
import { RestoreRun } from '../restore-run.entity';
import { restoreRuns } from '../restore-run.loader';
import { RestoreItem } from './restore-item.entity';
import { withChanges } from './restore-item.loader';
import { RestoreItemCheck } from './restore-item.type';

@Resolver(() => RestoreItem)
export class RestoreItemResolver {
  @FieldResolver(() => RestoreRun, { description: 'The restore that it belongs to.' })
  restoreRun(@Root() item: RestoreItem, @Ctx() context: Context): Promise<RestoreRun> {
    return restoreRuns.loadExisting(context, item.restoreRunId);
  }

  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: 'What it puts in place. Null for a removal, or if its tenant is out of scope.',
  })
  policyVersion(@Root() item: RestoreItem, @Ctx() context: Context): Promise<PolicyVersion | null> {
    return policyVersions.load(context, item.policyVersionId);
  }

  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: "The target's policy just before it was overwritten or removed.",
  })
  previousVersion(
    @Root() item: RestoreItem,
    @Ctx() context: Context,
  ): Promise<PolicyVersion | null> {
    return policyVersions.load(context, item.previousVersionId);
  }

  @FieldResolver(() => [SettingChange], {
    description: "The preview: from the tenant's settings and assignments to the restored ones.",
  })
  async changes(@Root() item: RestoreItem, @Ctx() context: Context): Promise<SettingChange[]> {
    return (await withChanges(context, item.id))?.storedChanges ?? [];
  }

  @FieldResolver(() => [SettingChange], {
    description: 'From what was read back after writing to what was intended. Empty if verified.',
  })
  async remainingChanges(
    @Root() item: RestoreItem,
    @Ctx() context: Context,
  ): Promise<SettingChange[]> {
    return (await withChanges(context, item.id))?.storedRemainingChanges ?? [];
  }

  @FieldResolver(() => [RestoreItemCheck], {
    description: 'What the latest checks or preview found about it.',
  })
  checks(@Root() item: RestoreItem, @Ctx() context: Context): RestoreItemCheck[] {
    return item.storedChecks.map((check) => ({
      ...check,
      reason: resolveReason(context, check.code, { ...item, ...check }),
    }));
  }

  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'Why it is not, or not wholly, in place.',
  })
  reason(@Root() item: RestoreItem, @Ctx() context: Context): ReasonResolutionEnvelope | null {
    const place = { ...item, missingPermissions: permissionsLackedBy(item) };
    return item.reasonCode ? resolveReason(context, item.reasonCode, place) : null;
  }
}
