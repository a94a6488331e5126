import { objectsIn, textOf, type JsonObject } from '../json';
import type { PolicySnapshot } from '../snapshot';
import type { SettingOptions } from './options';

/** What somebody decided, within collections that the catalog leaves out as a whole. */
export function decisionsIn(
  payload: JsonObject,
  { counterpart, referencesBy }: SettingOptions & { counterpart?: PolicySnapshot },
): JsonObject {
  const decisions: JsonObject = {};
  // Another tenant has other hardware, and so other drivers to decide on.
  if (referencesBy !== 'name') {
    decisions.driverInventories = objectsIn(payload.driverInventories).filter((driver) =>
      wasDecided(driver, payload),
    );
  }
  // Exports put them inside the role. In a live backup they are policies of their own.
  if ([payload, counterpart?.payload ?? payload].every(speaksOfAssignments)) {
    decisions.roleAssignments = payload.roleAssignments ?? null;
  }
  return decisions;
}

/** The tool that strips ids also leaves out an empty list. A role yet to be created has no name. */
function speaksOfAssignments({ id, displayName, roleAssignments }: JsonObject): boolean {
  return textOf(displayName) !== null && (roleAssignments !== undefined || id === undefined);
}

/** Drivers come and go with the hardware, and an automatic profile approves recommended ones. */
function wasDecided({ approvalStatus, category }: JsonObject, profile: JsonObject): boolean {
  if (approvalStatus !== 'approved') return approvalStatus !== 'needsReview';
  return profile.approvalType !== 'automatic' || category === 'other';
}
