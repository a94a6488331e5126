import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { FindingSeverity } from '../../findings';
import { tenants } from '../../tenants';
import { alertDestinations } from '../destinations/destination.loader';
import { withDestination } from '../destinations/manage-destination';
import { AlertRule } from './rule.entity';
import { alertRules } from './rule.loader';
import type { CreateAlertRuleInput, DeleteAlertRuleInput, UpdateAlertRuleInput } from './rule.type';

const MAX_COOLDOWN_MINUTES = 7 * 24 * 60;
const MAX_LISTED_TENANTS = 1000;
const COOLDOWN_RANGE = `must be from 0 to ${MAX_COOLDOWN_MINUTES}`;

const optionsSchema = z
  .object({
    name: nameSchema,
    minimumSeverity: z.enum(FindingSeverity, 'must not be null'),
    cooldownMinutes: z
      .int(COOLDOWN_RANGE)
      .min(0, COOLDOWN_RANGE)
      .max(MAX_COOLDOWN_MINUTES, COOLDOWN_RANGE),
    isEnabled: z.boolean('must not be null'),
    tenantIds: z
      .array(z.string())
      .min(1, 'must name a tenant, or be null for all')
      .max(MAX_LISTED_TENANTS, `must name at most ${MAX_LISTED_TENANTS} tenants`)
      .nullable(),
  })
  .partial();

export async function createAlertRule(
  context: Context,
  input: CreateAlertRuleInput,
): Promise<AlertRule> {
  const options = parseInput(optionsSchema.required({ name: true }), input);
  const { workspaceId } = await alertDestinations.require(
    context,
    input.alertDestinationId,
    'alertDestinationId',
  );
  const tenantIds =
    options.tenantIds && (await localTenantIds(context, workspaceId, options.tenantIds));
  return withDestination(context, input, async (manager, destination) => {
    const rule = await insertRow(manager, AlertRule, {
      workspaceId,
      destinationId: destination.id,
      name: options.name,
      event: input.event,
      minimumSeverity: options.minimumSeverity ?? FindingSeverity.LOW,
      tenantIds,
      cooldownMinutes: options.cooldownMinutes ?? 0,
      isEnabled: options.isEnabled ?? true,
      createdAt: context.now,
    });
    await audit(manager, context, rule, 'Created');
    return rule;
  });
}

export async function updateAlertRule(
  context: Context,
  input: UpdateAlertRuleInput,
): Promise<AlertRule> {
  const rule = await alertRules.require(context, input.alertRuleId, 'alertRuleId');
  const { tenantIds, ...options } = parseInput(optionsSchema, input);
  const changes = {
    ...options,
    tenantIds: tenantIds && (await localTenantIds(context, rule.workspaceId, tenantIds)),
    destinationId: input.alertDestinationId
      ? await localDestinationId(context, rule.workspaceId, input.alertDestinationId)
      : undefined,
  };
  return context.db.transaction(async (manager) => {
    const updated = await updateRow(manager, rule, changes);
    await audit(manager, context, updated, options.isEnabled === false ? 'Disabled' : 'Updated');
    return updated;
  });
}

/** Its deliveries stay, and those that wait are still sent. */
export async function deleteAlertRule(
  context: Context,
  { alertRuleId }: DeleteAlertRuleInput,
): Promise<AlertRule> {
  const rule = await alertRules.require(context, alertRuleId, 'alertRuleId');
  await context.db.transaction(async (manager) => {
    await manager.delete(AlertRule, rule.id);
    await audit(manager, context, rule, 'Deleted');
  });
  return rule;
}

async function localTenantIds(
  context: Context,
  workspaceId: string,
  globalIds: readonly string[],
): Promise<string[]> {
  const found = await Promise.all(globalIds.map((id) => tenants.require(context, id, 'tenantIds')));
  if (found.some((tenant) => tenant.workspaceId !== workspaceId)) {
    throw refusal(UserErrorCode.NOT_FOUND, 'tenantIds', 'No such tenant was found.');
  }
  return [...new Set(found.map((tenant) => tenant.id))];
}

async function localDestinationId(
  context: Context,
  workspaceId: string,
  globalId: string,
): Promise<string> {
  const field = 'alertDestinationId';
  const destination = await alertDestinations.require(context, globalId, field);
  if (destination.workspaceId === workspaceId) return destination.id;
  throw refusal(UserErrorCode.NOT_FOUND, field, 'No such alert destination was found.');
}

function audit(
  manager: EntityManager,
  context: Context,
  rule: AlertRule,
  verb: string,
): Promise<void> {
  return recordAudit(manager, context, {
    action: `alert_rule.${verb.toLowerCase()}`,
    subject: rule,
    summary: `${verb} the alert rule "${rule.name}".`,
  });
}
