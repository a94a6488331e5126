import type { PolicyType } from '../catalog/policy-type';
import { objectsIn, type JsonObject } from '../json';
import type { FitContext, Fitted } from './misfit';
import type { WriteAction } from './recipe';

/** A snapshot, or as much of one as these rules look at. */
interface Restorable {
  payload: JsonObject;
}

/** Why only an administrator can make this change, or null if an app can. */
export function manualReason(
  type: PolicyType,
  { payload }: Restorable,
  action: WriteAction,
): string | null {
  return type.write.manualReason?.(payload, action) ?? null;
}

/** Lower goes first, so that whatever an object points at is there before it. */
export function restoreOrder(type: PolicyType, { payload }: Restorable = { payload: {} }): number {
  return type.write.stage(payload);
}

/** What the snapshot holds that a restore does not write, such as `driver approvals`. */
export function partsLeftOut(type: PolicyType, { payload }: Restorable): string[] {
  return Object.entries(type.write.leftOut)
    .filter(([property]) => objectsIn(payload[property]).length > 0)
    .map(([, phrase]) => phrase);
}

export function takesAssignments(type: PolicyType, { payload }: Restorable): boolean {
  return type.assignable && !type.write.isTenantWide?.(payload);
}

export function fitPayload(type: PolicyType, payload: JsonObject, context: FitContext): Fitted {
  return type.write.fit?.(payload, context) ?? { payload, misfits: [] };
}

/** The properties that differ, but that nobody could bring any nearer to what is wanted. */
export function settledProperties(
  type: PolicyType,
  wanted: JsonObject,
  context: FitContext,
): string[] {
  return fitPayload(type, wanted, context).misfits.flatMap((it) => it.settledProperty ?? []);
}
