import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { insertRow, lockRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { counted, listed } from '../../../platform/wording';
import { workspaces } from '../../access';
import { recordAudit, setArchived } from '../../audit';
import { policyTypesSchema } from '../../connections';
import type { Context } from '../../core';
import { FindingSeverity } from '../../findings';
import { OperationRunType, settleRuns } from '../../operations';
import { BaselineAssignment } from '../assignments/assignment.entity';
import { BaselineProfile } from './profile.entity';
import { refuseIfArchived, requireProfile } from './profile.loader';
import type {
  BaselineProfileTarget,
  CreateBaselineProfileInput,
  UpdateBaselineProfileInput,
} from './profile.type';

const MAX_IGNORED_SETTINGS = 500;

const flagSchema = z.boolean('must be true or false');
const severitySchema = z.enum(FindingSeverity, 'must be a severity');

const profileSchema = z.object({
  name: nameSchema,
  policyTypes: policyTypesSchema,
  ignoredSettings: z
    .array(z.string().trim().min(1, 'must not be empty').max(1000, 'is too long for a path'))
    .max(MAX_IGNORED_SETTINGS, `must have at most ${MAX_IGNORED_SETTINGS} entries`)
    .nullish()
    .transform((paths) => [...new Set(paths)].sort()),
  compareAssignments: flagSchema.default(true),
  reportUnexpected: flagSchema.default(true),
  missingSeverity: severitySchema.default(FindingSeverity.HIGH),
  differentSeverity: severitySchema.default(FindingSeverity.MEDIUM),
  unexpectedSeverity: severitySchema.default(FindingSeverity.LOW),
});

export async function createBaselineProfile(
  context: Context,
  input: CreateBaselineProfileInput,
): Promise<BaselineProfile> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const values = parseInput(profileSchema, input);
  return context.db.transaction(async (manager) => {
    const profile = await insertRow(manager, BaselineProfile, {
      ...values,
      workspaceId,
      revision: 1,
      createdAt: context.now,
    });
    await recordAudit(manager, context, {
      action: 'baseline_profile.created',
      subject: profile,
      summary: `Created the baseline "${profile.name}".`,
    });
    return profile;
  });
}

export async function updateBaselineProfile(
  context: Context,
  input: UpdateBaselineProfileInput,
): Promise<BaselineProfile> {
  const { id } = await requireProfile(context, input);
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return context.db.transaction(async (manager) => {
    const profile = refuseIfArchived(await lockRow(manager, BaselineProfile, id));
    const values = parseInput(profileSchema, { ...profile, ...Object.fromEntries(given) });
    const changed = profileSchema
      .keyof()
      .options.filter((field) => !isDeepStrictEqual(values[field], profile[field]));
    if (changed.length === 0) return profile;

    await recordAudit(manager, context, {
      action: 'baseline_profile.updated',
      subject: profile,
      summary: `Changed ${listed(changed)} of the baseline "${profile.name}".`,
    });
    const altersResults = changed.some((field) => field !== 'name');
    const revision = profile.revision + (altersResults ? 1 : 0);
    return updateRow(manager, profile, { ...values, revision });
  });
}

export async function setProfileArchived(
  context: Context,
  input: BaselineProfileTarget,
  archived: boolean,
): Promise<BaselineProfile> {
  const profile = await requireProfile(context, input);
  const inUse = await context.db.manager.countBy(BaselineAssignment, { profileId: profile.id });
  if (archived && inUse > 0) {
    const message = `"${profile.name}" is assigned to ${counted(inUse, 'tenant')}. Unassign it first.`;
    throw refusal(UserErrorCode.INVALID_STATE, 'baselineProfileId', message);
  }
  return setArchived(context, profile, archived, { noun: 'baseline profile' }, (manager) =>
    settleRuns(manager, profile, [OperationRunType.BASELINE_CAPTURE], {
      input: { profileId: profile.id },
    }),
  );
}
