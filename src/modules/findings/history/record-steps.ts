import type { EntityManager } from 'typeorm';
import { insertRows } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import type { Finding } from '../finding.entity';
import { FindingEvent } from './finding-event.entity';

export interface Step {
  /** As it is after the step. */
  finding: Finding;
  summary: string;
  note?: string | null;
}

export async function recordSteps(
  manager: EntityManager,
  { actor, now }: Context,
  steps: readonly Step[],
): Promise<void> {
  const events = steps.map(({ finding, summary, note }) => ({
    workspaceId: finding.workspaceId,
    tenantId: finding.tenantId,
    findingId: finding.id,
    status: finding.status,
    summary,
    note,
    actorName: actor.name,
    occurredAt: now,
  }));
  await insertRows(manager, FindingEvent, events);
}

/** What a person does to a finding goes into both its history and the audit log. */
export async function recordDeed(
  manager: EntityManager,
  context: Context,
  action: `${string}.${string}`,
  step: Step,
): Promise<void> {
  await recordSteps(manager, context, [step]);
  await recordAudit(manager, context, {
    action,
    subject: step.finding,
    summary: `"${step.finding.subjectName}": ${step.summary}`,
  });
}
