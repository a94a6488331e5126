import { KEPT_KEYS, manualReason, secretSlotsOf } from '../../intune';
import type { JsonObject, PolicyType, WriteAction } from '../../intune';
import { GraphFailure } from '../failure';

export function refusal(message: string): GraphFailure {
  return new GraphFailure('provider_request_rejected', `Nothing was sent. ${message}`);
}

/** The last line of defence: Graph would accept a placeholder, and devices would then get it. */
export function assertWritable(type: PolicyType, payload: JsonObject, action: WriteAction): void {
  const manual = manualReason(type, { payload }, action);
  if (manual) throw refusal(manual);

  const absent = type.requiredContent.filter((property) => (payload[property] ?? '') === '');
  if (absent.length > 0) throw refusal(`It lacks its ${absent.join(' and ')}.`);

  const placeholders = secretSlotsOf(type, payload)
    .filter(({ masked }) => masked)
    // An update leaves an unknown key out, so that the profile keeps the one it has.
    .filter(({ path }) => action === 'create' || !KEPT_KEYS.includes(path))
    .map(({ path }) => path);
  if (placeholders.length > 0) {
    throw refusal(`Only placeholders are held for these secrets: ${placeholders.join(', ')}.`);
  }
}

/** Microsoft's errors can quote the body that they refuse. */
export async function hidingSecrets<Value>(
  type: PolicyType,
  payload: JsonObject,
  work: Promise<Value>,
): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    const sentSecrets = secretSlotsOf(type, payload).some(({ masked }) => !masked);
    if (!sentSecrets || !(error instanceof GraphFailure) || !error.status) throw error;
    const message = `Microsoft's answer is withheld, as it may quote a secret (HTTP ${error.status}).`;
    throw new GraphFailure(error.reasonCode, message, error.status);
  }
}
