// The admin center's exports, Graph's own answers, and request bodies written for Graph.
import { objectsIn, odataTypeOf, textOf } from '../../intune';
import type { Tool } from './tool';

export const adminCenter: Tool = {
  adapt({ payload }) {
    delete payload['@microsoft.graph.tips'];
    // Graph decrypts XML to text, which tools save, but holds and takes it as base64.
    for (const setting of objectsIn(payload.omaSettings)) {
      const text = odataTypeOf(setting) === 'omaSettingStringXml' ? textOf(setting.value) : null;
      if (text?.includes('<')) setting.value = Buffer.from(text).toString('base64');
    }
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
