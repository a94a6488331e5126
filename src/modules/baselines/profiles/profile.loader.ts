import { refusal, UserErrorCode } from '../../../platform/errors';
import { Capability, defineList, NodeKind, whereArchive, type Context } from '../../core';
import { BaselineProfile } from './profile.entity';
import {
  profileOrdering,
  type BaselineProfileListArgs,
  type BaselineProfileTarget,
} from './profile.type';

export const baselineProfiles = new NodeKind({
  entity: BaselineProfile,
  capability: Capability.READ_BASELINES,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const profilesOfWorkspace = defineList<BaselineProfile, BaselineProfileListArgs>({
  parentColumn: 'baselineProfile.workspaceId',
  order: ({ orderBy }) => profileOrdering.resolve(orderBy),
  query: (context, { filter }) => whereArchive(baselineProfiles.visible(context), filter?.archive),
});

export function requireProfile(
  context: Context,
  input: BaselineProfileTarget,
): Promise<BaselineProfile> {
  return baselineProfiles.require(context, input.baselineProfileId, 'baselineProfileId');
}

export function refuseIfArchived(profile: BaselineProfile): BaselineProfile {
  if (!profile.archivedAt) return profile;
  throw refusal(UserErrorCode.ARCHIVED, 'baselineProfileId', `"${profile.name}" is archived.`);
}

/** A baseline never reaches into another workspace, even for a member of both. */
export function refuseIfForeign(
  profile: BaselineProfile,
  row: { workspaceId: string },
  field: string,
): void {
  if (row.workspaceId === profile.workspaceId) return;
  throw refusal(UserErrorCode.NOT_FOUND, field, "It was not found in the profile's workspace.");
}
