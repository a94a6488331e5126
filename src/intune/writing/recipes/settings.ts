import { isConnectorSetting } from '../../catalog/secret-slots';
import { isObject, objectsBelow, objectsIn, omit, pick, textOf, type JsonObject } from '../../json';
import { urlPart } from '../../odata';
import { entriesOf, post, reconcile, type WriteRecipe } from '../recipe';

/** Asks Intune to fetch this tenant's own onboarding package from its Defender connector. */
const FROM_CONNECTOR = { value: 'Microsoft ATP connector enabled', valueState: 'notEncrypted' };

export function withWritableSettings(body: JsonObject): JsonObject {
  const settings = structuredClone(entriesOf(body.settings));
  for (const { simpleSettingValue } of [...objectsBelow(settings)].filter(isConnectorSetting)) {
    if (isObject(simpleSettingValue)) Object.assign(simpleSettingValue, FROM_CONNECTOR);
  }
  return { ...body, settings: settings.map((setting) => omit(setting, ['settingDefinitions'])) };
}

export const settingsCatalogRecipe: Partial<WriteRecipe> = {
  updateMethod: 'PUT',
  madeFrom: 'catalogTemplate',
  shape: withWritableSettings,
};

export const intentRecipe: Partial<WriteRecipe> = {
  madeFrom: 'intentTemplate',
  isLegacy: true,
  createPath: ({ templateId }) =>
    `deviceManagement/templates/${urlPart(textOf(templateId) ?? '')}/createInstance`,
  shape: (body, { live }) => ({
    ...pick(body, ['displayName', 'description', 'roleScopeTagIds']),
    ...(!live && { settingsDelta: entriesOf(body.settings) }),
  }),
  followUps: (payload, { live }) => {
    if (!live) return [];
    const wanted = entriesOf(payload.settings);
    const { removed } = reconcile(wanted, objectsIn(live.settings), (entry) => entry.definitionId);
    // The action merges, so a setting that should go has to be cleared by name.
    const cleared = removed.map((setting) => ({
      ...pick(setting, ['@odata.type', 'definitionId']),
      valueJson: 'null',
    }));
    return [post('updateSettings', { settings: [...wanted, ...cleared] })];
  },
  manualReason: ({ templateId }, action) =>
    action === 'create' && !textOf(templateId)
      ? 'The backup does not say which template this policy was made from.'
      : null,
};
