import { embeddedSecrets } from './catalog/embedded-secrets';
import type { PolicyType, SecretSlot } from './catalog/policy-type';
import { MASK } from './catalog/secret-slots';
import { textOf, type JsonObject } from './json';

/** Plain values by slot path. */
export type Secrets = Record<string, string>;

/** A policy's slots, with a number added to any path that repeats. */
export function secretSlotsOf(type: PolicyType, payload: JsonObject): SecretSlot[] {
  const seen = new Map<string, number>();
  const embedded = type.hidesEmbeddedSecrets ? embeddedSecrets(payload) : [];
  return [...(type.secretSlots?.(payload) ?? []), ...embedded].map((slot) => {
    const occurrence = (seen.get(slot.path) ?? 0) + 1;
    seen.set(slot.path, occurrence);
    return occurrence === 1 ? slot : { ...slot, path: `${slot.path}#${occurrence}` };
  });
}

export interface SplitPayload {
  payload: JsonObject;
  secrets: Secrets;
  /** Slots that held only a stand-in. */
  unreadable: string[];
}

/** Takes plain secrets out of a payload, so that the two can be stored apart. */
export function splitSecrets(type: PolicyType, original: JsonObject): SplitPayload {
  if (secretSlotsOf(type, original).length === 0) {
    return { payload: original, secrets: {}, unreadable: [] };
  }
  const split: SplitPayload = { payload: structuredClone(original), secrets: {}, unreadable: [] };
  for (const { path, holder, property, masked } of secretSlotsOf(type, split.payload)) {
    if (masked) {
      split.unreadable.push(path);
    } else {
      split.secrets[path] = textOf(holder[property]) ?? '';
      holder[property] = MASK;
    }
  }
  split.unreadable.sort();
  return split;
}

export function withSecrets(type: PolicyType, masked: JsonObject, secrets: Secrets): JsonObject {
  const payload = structuredClone(masked);
  for (const { path, holder, property } of secretSlotsOf(type, payload)) {
    if (Object.hasOwn(secrets, path)) holder[property] = secrets[path];
  }
  return payload;
}
