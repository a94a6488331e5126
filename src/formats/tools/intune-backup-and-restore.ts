import { DEFINITION_BINDING, isObject, objectsIn, textOf } from '../../intune';
import { GUID, ownerById, ownerByName, type Tool } from './tool';

const ID_AND_NAME = new RegExp(`^((?:[A-Z]_)?${GUID}) - `);
const GRAPH_LINK = /\/device(App)?Management\//;
const TEMPLATE_AND_NAME = new RegExp(`^(${GUID})_`);

/** Microsoft's PowerShell module repeats an object's id and type, and its owner's id. */
const ADDED_KEY =
  /^(deviceConfiguration|deviceCompliancePolicy|mobileApp|managedAppPolicy)Id$|ODataType$/;
const ADDED_TO_ASSIGNMENT = /^(?!sourceId$)\w+(Id|ODataType)$/;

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
      const isLink = key.endsWith('ReferenceUrl') && GRAPH_LINK.test(textOf(value) ?? '');
      if (ADDED_KEY.test(key) || isLink) delete payload[key];
    }
    for (const assignment of objectsIn(payload.assignments)) {
      const added = Object.keys(assignment).filter((key) => ADDED_TO_ASSIGNMENT.test(key));
      for (const key of added) delete assignment[key];
    }
  },
};
