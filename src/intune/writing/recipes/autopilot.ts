import { isObject, omit, type JsonObject } from '../../json';
import { ASSIGN_SINGLY, type WriteRecipe } from '../recipe';

/** Graph still reads out the names that it retired in 2024, but takes only their successors. */
const SUCCESSORS = {
  language: 'locale',
  enableWhiteGlove: 'preprovisioningAllowed',
  extractHardwareHash: 'hardwareHashExtractionEnabled',
  outOfBoxExperienceSettings: 'outOfBoxExperienceSetting',
};

const EXPERIENCE_SUCCESSORS = {
  hidePrivacySettings: 'privacySettingsHidden',
  hideEULA: 'eulaHidden',
  hideEscapeLink: 'escapeLinkHidden',
  skipKeyboardSelectionPage: 'keyboardSelectionPageSkipped',
};

export const autopilotRecipe: Partial<WriteRecipe> = {
  assign: ASSIGN_SINGLY,
  fixed: ['deviceType', 'managementServiceAppId'],
  unassignBeforeRemoval: true,
  shape: (body) => {
    const profile = renamed(body, SUCCESSORS);
    const experience = profile.outOfBoxExperienceSetting;
    if (!isObject(experience)) return profile;
    const untyped = omit(experience, ['@odata.type']);
    return { ...profile, outOfBoxExperienceSetting: renamed(untyped, EXPERIENCE_SUCCESSORS) };
  },
};

/** An older export has the retired names alone, so their values are carried over. */
function renamed(object: JsonObject, successors: Record<string, string>): JsonObject {
  const result = omit(object, Object.keys(successors));
  for (const [retired, successor] of Object.entries(successors)) {
    if (retired in object) result[successor] ??= object[retired];
  }
  return result;
}
