import { refusal, UserErrorCode } from '../../../platform/errors';
import type { Context } from '../../core';
import { changesOfFinding, FindingChangeKind, requireFindings, type Finding } from '../../findings';
import { policyVersions } from '../../policies';
import { prepareRestoreOfVersions, type RestoreRun, type VersionChoice } from '../../restores';
import { tenants } from '../../tenants';
import { baselineProfiles } from '../profiles/profile.loader';
import type { PrepareFindingRestoreInput } from './compare.type';

export async function prepareFindingRestore(
  context: Context,
  input: PrepareFindingRestoreInput,
): Promise<RestoreRun> {
  const chosen = await requireFindings(context, input.findingIds);
  const [first] = chosen;
  if (!first || chosen.some(({ tenantId }) => tenantId !== first.tenantId)) {
    throw refusal(UserErrorCode.INVALID, 'findingIds', 'The findings must be of one tenant.');
  }
  const tenant = await tenants.loadExisting(context, first.tenantId);
  const versions = await Promise.all(chosen.map((finding) => choiceFor(context, finding)));
  const includeAssignments =
    input.includeAssignments ??
    (await Promise.all(chosen.map((finding) => needsAssignments(context, finding)))).includes(true);
  const acknowledgedSecrets = input.acknowledgedSecrets ?? false;
  const request = { tenant, versions, includeAssignments, acknowledgedSecrets };
  return context.db.transaction((manager) => prepareRestoreOfVersions(manager, context, request));
}

async function choiceFor(context: Context, finding: Finding): Promise<VersionChoice> {
  const { subjectName, baselineVersionId, isStillPresent } = finding;
  if (!baselineVersionId || !isStillPresent) {
    const why = isStillPresent ? 'is not in the baseline' : 'no longer counts as drift';
    const message = `"${subjectName}" ${why}, so there is nothing to restore.`;
    throw refusal(UserErrorCode.INVALID_STATE, 'findingIds', message);
  }
  const current = await policyVersions.load(context, finding.currentVersionId);
  return { policyVersionId: baselineVersionId, targetExternalId: current?.externalId };
}

/** Whether the finding would outlast a restore that left assignments alone. */
async function needsAssignments(context: Context, finding: Finding): Promise<boolean> {
  if (finding.changeKind === FindingChangeKind.MISSING) {
    return (await baselineProfiles.loadExisting(context, finding.scopeKey)).compareAssignments;
  }
  const changes = await changesOfFinding(context, finding.id);
  return changes.some(({ path }) => path.startsWith('assignments/'));
}
