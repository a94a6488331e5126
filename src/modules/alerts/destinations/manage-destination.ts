import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { nameSchema, parseInput } from '../../../platform/validation';
import { counted } from '../../../platform/wording';
import { workspaces } from '../../access';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { AlertRule } from '../rules/rule.entity';
import { AlertDestination, AlertDestinationKind } from './destination.entity';
import { alertDestinations } from './destination.loader';
import type { AlertDestinationTarget, CreateAlertDestinationInput } from './destination.type';
import type { UpdateAlertDestinationInput } from './destination.type';

const MAX_URL_LENGTH = 2000;
const SECRET_FORM = 'must be "whsec_" followed by 24 to 64 bytes in base64';

const signingKeySchema = z
  .string(`must be given for a webhook, and ${SECRET_FORM}`)
  .trim()
  .regex(/^whsec_[A-Za-z0-9+/]+={0,2}$/, SECRET_FORM)
  .transform((text): Buffer => Buffer.from(text.slice('whsec_'.length), 'base64'))
  .refine((key) => key.length >= 24 && key.length <= 64, SECRET_FORM);

const noSigningKeySchema = z.null('is for webhooks only').optional();

/** Checks the form alone. Where a name leads can change, so that is judged at each connection. */
function urlSchema({ settings }: Context): z.ZodType<string> {
  const protocols = settings.alertAllowedHosts.length > 0 ? ['https:', 'http:'] : ['https:'];
  return z
    .string('must be given')
    .max(MAX_URL_LENGTH, `must be at most ${MAX_URL_LENGTH} characters`)
    .refine((text) => URL.canParse(text), { message: 'must be a URL', abort: true })
    .transform((text) => new URL(text))
    .refine((url) => protocols.includes(url.protocol), 'must use https')
    .refine((url) => !url.username && !url.password, 'must not hold a user name or password')
    .transform((url) => url.href);
}

type Fields = { name: string; url: string; signingSecret?: Buffer | null };

function schemaFor(
  context: Context,
  kind: AlertDestinationKind,
): z.ZodObject<{ [Key in keyof Required<Fields>]: z.ZodType<Fields[Key]> }> {
  const isSigned = kind === AlertDestinationKind.WEBHOOK;
  return z.object({
    name: nameSchema,
    url: urlSchema(context),
    signingSecret: isSigned ? signingKeySchema : noSigningKeySchema,
  });
}

export async function createAlertDestination(
  context: Context,
  input: CreateAlertDestinationInput,
): Promise<AlertDestination> {
  const workspace = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const { name, url, signingSecret } = parseInput(schemaFor(context, input.kind), input);
  return context.db.transaction(async (manager) => {
    const destination = await insertRow(manager, AlertDestination, {
      workspaceId: workspace.id,
      name,
      kind: input.kind,
      sealedUrl: context.keyring.seal(url),
      sealedSigningKey: signingSecret && context.keyring.seal(signingSecret),
      createdAt: context.now,
    });
    await auditDestination(manager, context, destination, 'Created');
    return destination;
  });
}

export function updateAlertDestination(
  context: Context,
  input: UpdateAlertDestinationInput,
): Promise<AlertDestination> {
  return withDestination(context, input, async (manager, destination) => {
    const schema = schemaFor(context, destination.kind).partial();
    const { name, url, signingSecret } = parseInput(schema, input);
    const updated = await updateRow(manager, destination, {
      name,
      sealedUrl: url ? context.keyring.seal(url) : undefined,
      sealedSigningKey: signingSecret ? context.keyring.seal(signingSecret) : undefined,
    });
    await auditDestination(manager, context, updated, url ? 'Readdressed' : 'Updated');
    return updated;
  });
}

export function deleteAlertDestination(
  context: Context,
  input: AlertDestinationTarget,
): Promise<AlertDestination> {
  return withDestination(context, input, async (manager, destination) => {
    const ruleCount = await manager.countBy(AlertRule, { destinationId: destination.id });
    if (ruleCount > 0) {
      const message = `"${destination.name}" is still used by ${counted(ruleCount, 'rule')}.`;
      throw refusal(UserErrorCode.INVALID_STATE, 'alertDestinationId', message);
    }
    await manager.delete(AlertDestination, destination.id);
    await auditDestination(manager, context, destination, 'Deleted');
    return destination;
  });
}

/** Holds the destination against other edits while the work is done. */
export async function withDestination<Result>(
  context: Context,
  { alertDestinationId }: AlertDestinationTarget,
  work: (manager: EntityManager, destination: AlertDestination) => Promise<Result>,
): Promise<Result> {
  const { id } = await alertDestinations.require(context, alertDestinationId, 'alertDestinationId');
  return context.db.transaction(async (manager) => {
    const lock = { mode: 'for_no_key_update' } as const;
    const destination = await manager.findOne(AlertDestination, { where: { id }, lock });
    if (destination) return work(manager, destination);
    throw refusal(UserErrorCode.NOT_FOUND, 'alertDestinationId', 'It was just deleted.');
  });
}

export function auditDestination(
  manager: EntityManager,
  context: Context,
  destination: AlertDestination,
  verb: string,
): Promise<void> {
  return recordAudit(manager, context, {
    action: `alert_destination.${verb.toLowerCase()}`,
    subject: destination,
    summary: `${verb} the alert destination "${destination.name}".`,
  });
}
