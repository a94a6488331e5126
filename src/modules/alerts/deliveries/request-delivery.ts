import { insertRow, lockRow, updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { FindingSeverity } from '../../findings';
import { auditDestination, withDestination } from '../destinations/manage-destination';
import { enqueueSending } from '../sending/send.job';
import { AlertDelivery, AlertDeliveryStatus } from './delivery.entity';
import { alertDeliveries } from './delivery.loader';
import type { RetryAlertDeliveryInput, TestAlertDestinationInput } from './delivery.type';

export function testAlertDestination(
  context: Context,
  input: TestAlertDestinationInput,
): Promise<AlertDelivery> {
  return withDestination(context, input, async (manager, destination) => {
    const delivery = await insertRow(manager, AlertDelivery, {
      workspaceId: destination.workspaceId,
      destinationId: destination.id,
      destinationName: destination.name,
      severity: FindingSeverity.LOW,
      title: 'Test alert from TenantAtlas',
      details: [`Alerts for "${destination.name}" arrive here.`],
      subjectCount: 1,
      status: AlertDeliveryStatus.PENDING,
      attemptCount: 0,
      releasedAt: context.now,
      nextAttemptAt: context.now,
      createdAt: context.now,
    });
    await auditDestination(manager, context, destination, 'Tested');
    await enqueueSending(manager, delivery.id);
    return delivery;
  });
}

export async function retryAlertDelivery(
  context: Context,
  { alertDeliveryId }: RetryAlertDeliveryInput,
): Promise<AlertDelivery> {
  const field = 'alertDeliveryId';
  const { id } = await alertDeliveries.require(context, alertDeliveryId, field);
  return context.db.transaction(async (manager) => {
    const delivery = await lockRow(manager, AlertDelivery, id);
    if (delivery.status !== AlertDeliveryStatus.FAILED) {
      throw refusal(UserErrorCode.INVALID_STATE, field, 'Only a failed delivery can be retried.');
    }
    if (!delivery.destinationId) {
      throw refusal(UserErrorCode.INVALID_STATE, field, 'Its destination has been deleted.');
    }
    await recordAudit(manager, context, {
      action: 'alert_delivery.retried',
      subject: delivery,
      summary: `Retried an alert to "${delivery.destinationName}".`,
    });
    await enqueueSending(manager, id);
    const status = AlertDeliveryStatus.RETRYING;
    return updateRow(manager, delivery, { status, nextAttemptAt: context.now });
  });
}
