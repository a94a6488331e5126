// The admin center's exports, and request bodies written for Graph.
import { odataTypeOf } from '../../intune';
import type { Tool } from './tool';

export const adminCenter: Tool = {
  adapt({ payload }) {
    // Graph takes an intent's settings under one name and gives them under another.
    if (payload.settingsDelta !== undefined) {
      payload.settings ??= payload.settingsDelta;
      delete payload.settingsDelta;
    }
    // The name of the nested value, where the configuration that holds it is meant.
    if (odataTypeOf(payload) === 'deviceEnrollmentPlatformRestriction') {
      payload['@odata.type'] = '#microsoft.graph.deviceEnrollmentPlatformRestrictionConfiguration';
    }
  },
};
