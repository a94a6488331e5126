import { DEFINITION_BINDING, isObject, textOf } from '../../intune';
import { GUID, ownerById, ownerByName, type Tool } from './tool';

const ID_AND_NAME = new RegExp(`^(${GUID}) - `);
const TEMPLATE_AND_NAME = new RegExp(`^(${GUID})_`);
const ADDED_KEY = /^device(Configuration|CompliancePolicy)(Id|ODataType)$/;

export const intuneBackupAndRestore: Tool = {
  folders: {
    'Client Apps': 'mobileApps',
    'Device Management Intents/*': 'intents',
    'Autopilot Deployment Profiles': 'windowsAutopilotDeploymentProfiles',
  },

  sideFile({ folders, stem }) {
    if (folders.at(-1)?.toLowerCase() !== 'assignments') return null;
    const id = ID_AND_NAME.exec(stem)?.[1];
    const byName = ownerByName(folders.slice(0, -1), stem);
    return { property: 'assignments', owners: id ? [byName, ownerById(id)] : [byName] };
  },

  /** An administrative template is a bare list of values, named only by its file. */
  unwrapFile(value, { folders, stem }) {
    const definitionValues = [value].flat();
    const isTemplate =
      definitionValues.length > 0
        ? definitionValues.every((entry) => isObject(entry) && DEFINITION_BINDING in entry)
        : folders.at(-1) === 'Administrative Templates';
    return isTemplate
      ? { body: { displayName: stem, definitionValues }, typeKey: 'groupPolicyConfigurations' }
      : null;
  },

  adapt({ type, payload }, { stem }) {
    const templateId = type.key === 'intents' ? TEMPLATE_AND_NAME.exec(stem)?.[1] : undefined;
    if (templateId) payload.templateId ??= templateId;
    for (const [key, value] of Object.entries(payload)) {
      const isLink = key.endsWith('ReferenceUrl') && textOf(value)?.includes('/deviceManagement/');
      if (ADDED_KEY.test(key) || isLink) delete payload[key];
    }
  },
};
