import type { PolicyType } from '../catalog/policy-type';
import { objectsIn, textOf, type JsonObject } from '../json';
import type { PolicySnapshot } from '../snapshot';
import { linkedIdOf } from '../writing/action-link';
import type { SettingOptions } from './options';

/** What somebody decided, within collections that the catalog leaves out as a whole. */
export function decisionsIn(
  type: PolicyType | undefined,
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
  // Exports and older backups lack a link that an action makes.
  const link = type?.actionLink;
  if (link && counterpart && linkedIdOf(link, counterpart.payload) !== undefined) {
    const id = linkedIdOf(link, payload);
    if (id !== undefined) decisions[link.property] = id;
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
