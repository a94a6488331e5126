import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow, lockRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode, type InputError } from '../../../platform/errors';
import { parseInput } from '../../../platform/validation';
import { timeInWords } from '../../../platform/wording';
import type { Context } from '../../core';
import { ENDED_STATUSES, FindingStatus } from '../finding-states';
import { Finding } from '../finding.entity';
import { findings } from '../finding.loader';
import { recordDeed } from '../history/record-steps';
import { dateSchema, noteSchema } from '../input-schemas';
import { forgetHiddenDrift, holdFindings } from '../lifecycle';
import { readSettings } from '../settings/finding-settings';
import { FindingException, FindingExceptionStatus } from './exception.entity';
import { findingExceptions } from './exception.loader';
import type { ExceptionDecision, ExceptionTerms } from './exception.type';
import type { RenewFindingExceptionInput, RequestFindingExceptionInput } from './exception.type';

const { PENDING, APPROVED, REJECTED, REVOKED, SUPERSEDED } = FindingExceptionStatus;

export async function requestFindingException(
  context: Context,
  input: RequestFindingExceptionInput,
): Promise<FindingException> {
  const { id, tenantId } = await findings.require(context, input.findingId, 'findingId');
  return context.db.transaction(async (manager) => {
    await holdFindings(manager, tenantId);
    return request(manager, context, await lockRow(manager, Finding, id), input);
  });
}

/** The present exception holds until its renewal is approved. */
export function renewFindingException(
  context: Context,
  input: RenewFindingExceptionInput,
): Promise<FindingException> {
  return withException(context, input, APPROVED, (manager, _exception, finding) =>
    request(manager, context, finding, input),
  );
}

/** What keeps the caller from approving a pending exception, the capability aside. */
export function whyNotApprovable(
  { actor, now }: Context,
  { requesterId, expiresAt }: FindingException,
  { allowSelfApproval }: { allowSelfApproval: boolean },
): string | null {
  if (requesterId === actor.userId && !allowSelfApproval) {
    return 'An exception needs an approver other than its requester.';
  }
  return expiresAt <= now ? 'Its expiry has passed. Reject it and request another.' : null;
}

export function approveFindingException(
  context: Context,
  input: ExceptionDecision,
): Promise<FindingException> {
  return withException(context, input, PENDING, async (manager, exception, open) => {
    const note = noteOf(input);
    const settings = await readSettings(manager, exception.workspaceId);
    const obstacle = whyNotApprovable(context, exception, settings);
    if (obstacle) throw invalidState(obstacle);
    const earlier = { findingId: open.id, status: APPROVED };
    await manager.update(FindingException, earlier, { status: SUPERSEDED });
    const finding = await updateRow(manager, open, { status: FindingStatus.RISK_ACCEPTED });
    const summary = `Accepted the risk until ${timeInWords(exception.expiresAt)}.`;
    await recordDeed(manager, context, 'finding_exception.approved', { finding, summary, note });
    return updateRow(manager, exception, decision(context, APPROVED, note));
  });
}

export function rejectFindingException(
  context: Context,
  input: ExceptionDecision,
): Promise<FindingException> {
  return withException(context, input, PENDING, async (manager, exception, finding) => {
    const note = noteOf(input);
    const summary = 'Rejected the exception.';
    await recordDeed(manager, context, 'finding_exception.rejected', { finding, summary, note });
    return updateRow(manager, exception, decision(context, REJECTED, note));
  });
}

/** The finding stays an accepted risk, now lapsed, until it is reopened or covered again. */
export function revokeFindingException(
  context: Context,
  input: ExceptionDecision,
): Promise<FindingException> {
  return withException(context, input, APPROVED, async (manager, exception, finding) => {
    const step = { finding, summary: 'Revoked the exception.', note: noteOf(input) };
    await recordDeed(manager, context, 'finding_exception.revoked', step);
    return updateRow(manager, exception, { status: REVOKED });
  });
}

async function request(
  manager: EntityManager,
  context: Context,
  finding: Finding,
  input: ExceptionTerms,
): Promise<FindingException> {
  const terms = parseTerms(input, context.now);
  if (ENDED_STATUSES.includes(finding.status)) {
    throw invalidState(`The finding is ${finding.status}, so there is no risk to accept.`);
  }
  if (await manager.existsBy(FindingException, { findingId: finding.id, status: PENDING })) {
    const message = 'Another exception for this finding is waiting for a decision.';
    throw refusal(UserErrorCode.ALREADY_EXISTS, null, message);
  }
  // Whatever a risk that is already accepted hides now was on show when it was first asked for.
  if (finding.status !== FindingStatus.RISK_ACCEPTED) await forgetHiddenDrift(manager, finding.id);
  const summary = `Requested an exception until ${timeInWords(terms.expiresAt)}.`;
  const step = { finding, summary, note: terms.reason };
  await recordDeed(manager, context, 'finding_exception.requested', step);
  return insertRow(manager, FindingException, {
    ...terms,
    workspaceId: finding.workspaceId,
    tenantId: finding.tenantId,
    findingId: finding.id,
    policyVersionId: finding.currentVersionId,
    status: PENDING,
    requesterId: context.actor.userId,
    requestedBy: context.actor.name,
    requestedAt: context.now,
  });
}

function parseTerms(input: ExceptionTerms, now: Date): ExceptionTerms {
  const future = dateSchema.refine((date) => date > now, 'must be in the future');
  const schema = z.object({
    reason: noteSchema,
    expiresAt: future,
    reviewDueAt: future
      .refine((date) => date <= input.expiresAt, 'must not be after expiresAt')
      .nullish(),
  });
  return parseInput(schema, input);
}

async function withException(
  context: Context,
  { findingExceptionId }: { findingExceptionId: string },
  expected: FindingExceptionStatus,
  act: (
    manager: EntityManager,
    exception: FindingException,
    finding: Finding,
  ) => Promise<FindingException>,
): Promise<FindingException> {
  const seen = await findingExceptions.require(context, findingExceptionId, 'findingExceptionId');
  return context.db.transaction(async (manager) => {
    await holdFindings(manager, seen.tenantId);
    const exception = await lockRow(manager, FindingException, seen.id);
    if (exception.status !== expected) {
      throw invalidState(`The exception is ${exception.status}, and must be ${expected} for this.`);
    }
    return act(manager, exception, await lockRow(manager, Finding, exception.findingId));
  });
}

function noteOf(input: ExceptionDecision): string | null {
  return parseInput(z.object({ note: noteSchema.nullish() }), input).note ?? null;
}

function decision(
  { actor, now }: Context,
  status: FindingExceptionStatus,
  decisionNote: string | null,
): Partial<FindingException> {
  return { status, decidedBy: actor.name, decidedAt: now, decisionNote };
}

function invalidState(message: string): InputError {
  return refusal(UserErrorCode.INVALID_STATE, null, message);
}
