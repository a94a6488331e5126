import { GROUP, isObject, objectsBelow, objectsIn, textOf } from '../../intune';
import type { JsonObject, JsonValue } from '../../intune';
import { GUID, type Draft, type Tool } from './tool';

const APPENDED_ID = new RegExp(`__((?:[A-Z]_)?${GUID})$`);
const GROUP_DETAILS = ['groupName', 'groupType', 'membershipRule'];

export const intuneCd: Tool = {
  folders: {
    'Applications/*': 'mobileApps',
    'Compliance Policies/Message Templates': 'notificationMessageTemplates',
    'Compliance Policies/Policies': 'deviceCompliancePolicies',
    'Compliance Policies/Scripts': 'deviceComplianceScripts',
    'Custom Attributes': 'deviceCustomAttributeShellScripts',
    'Driver Updates': 'windowsDriverUpdateProfiles',
    'Enrollment Profiles/Windows': 'windowsAutopilotDeploymentProfiles',
    Filters: 'assignmentFilters',
    'Management Intents/*': 'intents',
    'Proactive Remediations': 'deviceHealthScripts',
    'Scripts/Powershell': 'deviceManagementScripts',
    'Scripts/Shell': 'deviceShellScripts',
  },

  skipReason({ folders }) {
    if (folders.includes('__archive__')) return 'It is an archived copy of a removed policy.';
    if (folders.slice(-2).join('/') === 'Entra/Applications') return 'It is an app registration.';
    if (folders.at(-1) === 'Assignment Report') return 'It is a report.';
    if (folders.at(-1) === 'Script Data') return 'It is a copy of a script.';
    if (folders.at(-1) === 'Device Management Settings') return 'It holds tenant-wide settings.';
    return null;
  },

  unwrap(body, { stem }) {
    const id = APPENDED_ID.exec(stem)?.[1];
    return id ? { body: { id, ...body } } : null;
  },

  adapt(draft) {
    const { payload } = draft;
    for (const { target } of objectsIn(payload.assignments)) {
      if (isObject(target)) adaptTarget(target, draft);
    }
    objectsIn(payload.omaSettings).forEach(unwrapSecret);
    adaptReferences(draft);
    // It decodes what Graph holds as base64.
    if (isObject(payload.payloadJson)) {
      payload.payloadJson = Buffer.from(JSON.stringify(payload.payloadJson)).toString('base64');
    }
  },
};

/** It saves Graph's whole answer as the value that it decrypted, and calls that unencrypted. */
function unwrapSecret(setting: JsonObject): void {
  if (!isObject(setting.value)) return;
  setting.value = setting.value.value ?? null;
  setting.isEncrypted = true;
}

/** It describes some objects in place of their ids, and names others beside them. */
function adaptReferences({ payload, names }: Draft): void {
  if (isObject(payload.targetedMobileApps)) {
    payload.targetedMobileApps = [textOf(payload.targetedMobileApps.appName) ?? []].flat();
  }
  if (payload.selectedMobileAppNames !== undefined) {
    const apps = objectsIn(payload.selectedMobileAppNames);
    payload.selectedMobileAppIds ??= apps.flatMap((app) => textOf(app.name) ?? []);
    delete payload.selectedMobileAppNames;
  }

  const takeName = (holder: JsonObject, key: string, kind: string, target?: JsonValue): void => {
    const [id, name] = [textOf(target), textOf(holder[key])];
    if (id && name) names.push({ kind, id, name, state: 'found' });
    delete holder[key];
  };
  for (const action of objectsBelow(payload.scheduledActionsForRule)) {
    const id = action.notificationTemplateId;
    takeName(action, 'notificationTemplateName', 'notificationMessageTemplates', id);
  }
  const script = payload.deviceCompliancePolicyScript;
  const scriptId = isObject(script) ? script.deviceComplianceScriptId : null;
  takeName(payload, 'deviceComplianceScriptName', 'deviceComplianceScripts', scriptId);
  delete payload.detectionScriptName;
}

/** Without an id the name takes its place, as it does for this tool's filters and scope tags. */
function adaptTarget(target: JsonObject, { names }: Draft): void {
  const name = textOf(target.groupName);
  if (!name) return;
  const id = textOf(target.groupId);
  if (id) names.push({ kind: GROUP, id, name, state: 'found' });
  else target.groupId = name;
  for (const key of GROUP_DETAILS) delete target[key];
}

/** It strips ids, even from assignments, and writes no `assignments` where there are none. */
export function hasIntuneCdAssignments(body: JsonObject): boolean {
  const assignments = objectsIn(body.assignments);
  return (
    body.createdDateTime === undefined &&
    assignments.length > 0 &&
    assignments.every((assignment) => assignment.id === undefined && 'source' in assignment)
  );
}
