import { isObject, textOf, type JsonObject } from '../json';
import type { WriteCall } from './recipe';

/**
 * A link that Graph keeps outside the policy, and reads and writes through actions. The payload
 * holds it as `{ id }`, or null. Exports and older backups lack it, and so does a failed reading.
 */
export interface ActionLink {
  property: string;
  /** What it leads to, as a phrase. */
  label: string;
  appliesTo(payload: JsonObject): boolean;
  /** Whether the policy is of little use without it. */
  isNeededBy(payload: JsonObject): boolean;
  /** Below the policy's URL. */
  readPath: string;
  /** Undefined if the answer does not say. */
  idIn(answer: JsonObject): string | null | undefined;
  link(id: string): WriteCall;
  unlink: WriteCall;
}

/** Null for none, and undefined if the payload does not say. */
export function linkedIdOf(
  { property }: ActionLink,
  payload: JsonObject,
): string | null | undefined {
  const held = payload[property];
  return isObject(held) ? textOf(held.id) : held === null ? null : undefined;
}
