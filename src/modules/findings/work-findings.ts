import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { updateRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { parseInput } from '../../platform/validation';
import { listed, timeInWords } from '../../platform/wording';
import { loadCaller, users, type User } from '../access';
import { Capability, Scope, type Context } from '../core';
import { FindingSeverity, FindingStatus, OPEN_STATUSES } from './finding-states';
import type { Finding } from './finding.entity';
import { requireFindings } from './finding.loader';
import type { TransitionFindingsInput, UpdateFindingsInput } from './finding.type';
import { recordDeed } from './history/record-steps';
import { dateSchema, noteSchema } from './input-schemas';
import { forgetHiddenDrift, lockFindings, reopening, supersedeExceptions } from './lifecycle';
import { announce, newsOf, type News } from './news';
import { dueDateOf, readSettings } from './settings/finding-settings';
import { nextStatusesOf } from './transitions';

export async function transitionFindings(
  context: Context,
  input: TransitionFindingsInput,
): Promise<Finding[]> {
  const chosen = await requireFindings(context, input.findingIds);
  const { status } = input;
  const schema = status === FindingStatus.CLOSED ? noteSchema : noteSchema.nullish();
  const { note } = parseInput(z.object({ note: schema }), input);

  return changeEach(context, chosen, (manager, finding) =>
    transition(manager, context, finding, status, note),
  );
}

/** All or none. */
function changeEach(
  context: Context,
  chosen: readonly Finding[],
  change: (manager: EntityManager, finding: Finding) => Promise<Finding>,
): Promise<Finding[]> {
  return context.db.transaction(async (manager) => {
    const results: Finding[] = [];
    const news: News[] = [];
    for (const finding of await lockFindings(manager, chosen)) {
      const current = await change(manager, finding);
      results.push(current);
      news.push(...newsOf(finding, current));
    }
    await announce(manager, context, news);
    return results;
  });
}

async function transition(
  manager: EntityManager,
  context: Context,
  finding: Finding,
  status: FindingStatus,
  note: string | null | undefined,
): Promise<Finding> {
  if (finding.status === status) return finding;
  if (!nextStatusesOf(finding).includes(status)) {
    throw refusal(UserErrorCode.INVALID_STATE, 'status', explainRefusal(finding, status));
  }
  const isReopening = status === FindingStatus.REOPENED;
  const changes = isReopening
    ? reopening(await readSettings(manager, finding.workspaceId), finding.severity, context.now)
    : { status };
  if (isReopening || !OPEN_STATUSES.includes(status)) {
    await supersedeExceptions(manager, [finding.id]);
  }
  if (status === FindingStatus.CLOSED) await forgetHiddenDrift(manager, finding.id);
  const current = await updateRow(manager, finding, changes);
  const summary = `Moved from ${finding.status} to ${status}.`;
  await recordDeed(manager, context, 'finding.transitioned', { finding: current, summary, note });
  return current;
}

function explainRefusal(finding: Finding, status: FindingStatus): string {
  if (status === FindingStatus.RISK_ACCEPTED) {
    return 'A risk is accepted by approving an exception. Use requestFindingException.';
  }
  const start = `"${finding.subjectName}" cannot go from ${finding.status} to ${status}`;
  return finding.isStillPresent
    ? `${start}. It can go to ${nextStatusesOf(finding).join(', ')}.`
    : `${start}: it no longer counts as drift.`;
}

const updateSchema = z.object({
  severity: z.enum(FindingSeverity, 'must be a severity').optional(),
  dueAt: dateSchema.optional(),
});

export async function updateFindings(
  context: Context,
  input: UpdateFindingsInput,
): Promise<Finding[]> {
  const chosen = await requireFindings(context, input.findingIds);
  const { severity, dueAt } = parseInput(updateSchema, input);
  const assignee =
    typeof input.assigneeId === 'string'
      ? await requireAssignee(context, input.assigneeId, chosen)
      : input.assigneeId;
  const described = [
    severity && `the severity to ${severity}`,
    dueAt && `the due date to ${timeInWords(dueAt)}`,
    assignee !== undefined && `the assignee to ${assignee?.displayName ?? 'nobody'}`,
  ].filter((part) => typeof part === 'string');
  if (described.length === 0) return chosen;

  return changeEach(context, chosen, async (manager, finding) => {
    const dueBySeverity =
      severity && severity !== finding.severity
        ? dueDateOf(await readSettings(manager, finding.workspaceId), severity, finding.openedAt)
        : undefined;
    const current = await updateRow(manager, finding, {
      ...(severity && { severity, severityPinned: true }),
      dueAt: dueAt ?? dueBySeverity,
      assigneeId: assignee && assignee.id,
    });
    const summary = `Set ${listed(described)}.`;
    await recordDeed(manager, context, 'finding.updated', { finding: current, summary });
    return current;
  });
}

async function requireAssignee(
  context: Context,
  globalId: string,
  chosen: readonly Finding[],
): Promise<User> {
  const user = await users.require(context, globalId, 'assigneeId');
  const scope = new Scope((await loadCaller(context, user.id))?.grants ?? []);
  const barred = chosen.find(
    ({ workspaceId, tenantId }) =>
      !scope.coversTenant(workspaceId, tenantId) ||
      !scope.can(Capability.WORK_FINDINGS, workspaceId),
  );
  if (!barred) return user;
  const message = `${user.displayName} may not work the finding "${barred.subjectName}".`;
  throw refusal(UserErrorCode.INVALID, 'assigneeId', message);
}
