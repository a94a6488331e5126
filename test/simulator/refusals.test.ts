import { assignedTo, assignedToAll, COLLECTION_KEYS, READ_ROLES } from '../../src/simulator';
import { compliancePolicy, conditionalAccessPolicy } from '../../src/simulator';
import { typed } from '../../src/simulator/protocol';
import { ACCESS, APPS, DEVICE, useRawGraph } from './raw-graph';

const newGraph = useRawGraph();
const named = { displayName: 'New' };
const ofType = (type: string, rest = {}) => ({ ...typed(type), ...named, ...rest });
const oma = { ...typed('omaSettingString'), value: 'x', secretReferenceValueId: 'old' };
const toGroup = { assignments: [assignedTo('group')] };
const unknownDefinition = { 'definition@odata.bind': "/groupPolicyDefinitions('foreign')" };

/** The call, its body, and the status and part of the message that it must be refused with. */
const REFUSALS: [string, unknown, number, string][] = [
  [`POST ${DEVICE}/deviceCategories`, { ...named, id: 'mine' }, 400, 'read-only'],
  [`POST ${DEVICE}/deviceCategories`, { ...named, 'a@odata.type': '#x' }, 400, 'annotation'],
  [`POST ${DEVICE}/deviceConfigurations`, named, 400, 'abstract class'],
  [
    `POST ${DEVICE}/deviceConfigurations`,
    ofType('windows10CustomConfiguration', { omaSettings: [oma] }),
    400,
    'SecretReferenceValueId',
  ],
  [
    `POST ${DEVICE}/deviceCompliancePolicies`,
    compliancePolicy('New', { scheduledActionsForRule: [] }),
    400,
    'exactly one block',
  ],
  [
    `PATCH ${DEVICE}/deviceCompliancePolicies/{Windows health}`,
    compliancePolicy('New'),
    400,
    'navigation property',
  ],
  [`PATCH ${DEVICE}/configurationPolicies/{Defender}`, { name: 'New' }, 400, 'with PUT'],
  [`PATCH ${DEVICE}/assignmentFilters/{Company-owned}`, { platform: 'iOS' }, 400, 'be patched'],
  [`POST ${DEVICE}/deviceHealthScripts`, named, 400, 'detectionScriptContent'],
  [`POST ${DEVICE}/deviceShellScripts/{Install Rosetta}/assign`, toGroup, 400, 'valid parameter'],
  [`POST ${APPS}/mobileAppConfigurations/{Outlook accounts}/assign`, toGroup, 400, 'No OData'],
  [
    `POST ${APPS}/iosManagedAppProtections/{iOS data protection}/assign`,
    { assignments: [assignedToAll('LicensedUsers')] },
    400,
    'only be assigned to groups',
  ],
  [
    `POST ${DEVICE}/windowsAutopilotDeploymentProfiles/{Cloud join}/assignments`,
    assignedToAll('Devices'),
    409,
    'already assigned',
  ],
  [
    `POST ${DEVICE}/deviceEnrollmentConfigurations`,
    ofType('deviceEnrollmentPlatformRestrictionConfiguration'),
    403,
    'signed-in',
  ],
  [`DELETE ${DEVICE}/roleScopeTags/0`, undefined, 400, 'built-in'],
  [`POST ${DEVICE}/roleDefinitions`, { ...named, isBuiltIn: true }, 400, 'built-in'],
  [`DELETE ${ACCESS}/namedLocations/{Head office}`, undefined, 400, 'trusted'],
  [
    `POST ${ACCESS}/policies`,
    conditionalAccessPolicy('New', { locations: { includeLocations: ['foreign'] } }),
    400,
    '1040: NamedLocation',
  ],
  [
    `POST ${DEVICE}/groupPolicyConfigurations/{Lock screen}/updateDefinitionValues`,
    { added: [unknownDefinition] },
    404,
    'definition',
  ],
  [
    `POST ${DEVICE}/groupPolicyConfigurations/{Lock screen}/updateDefinitionValues`,
    { added: [unknownDefinition], deletedIds: ['old'] },
    400,
    'separate requests',
  ],
  [
    `PATCH ${DEVICE}/deviceConfigurations/{Device certificate}`,
    ofType('windows81SCEPCertificateProfile', { 'rootCertificate@odata.bind': 'link' }),
    400,
    'navigation property',
  ],
  [
    `GET ${DEVICE}/deviceConfigurations/{Device certificate}/rootCertificate`,
    undefined,
    400,
    'No OData',
  ],
  [
    `PATCH ${APPS}/mobileApps/{Company Portal}`,
    ofType('winGetApp', { packageIdentifier: '9WZDNCRFJ3PZ' }),
    400,
    'be patched',
  ],
  [
    `POST ${APPS}/windowsManagedAppProtections/{Edge data protection}/targetApps`,
    { apps: [], appGroupType: 'allApps' },
    400,
    'valid parameter',
  ],
  [
    `POST ${DEVICE}/windowsAutopilotDeploymentProfiles`,
    ofType('azureADWindowsAutopilotDeploymentProfile', { language: 'en-US' }),
    400,
    'read-only',
  ],
  [`DELETE ${DEVICE}/windowsAutopilotDeploymentProfiles/{Cloud join}`, undefined, 400, 'assigned'],
  [`POST ${DEVICE}/termsAndConditions`, named, 400, 'version'],
  [`POST ${DEVICE}/intents`, named, 400, 'createInstance'],
  [`POST ${APPS}/mobileApps`, ofType('win32LobApp'), 400, 'installer'],
];

test.each(REFUSALS)('%s is refused and changes nothing (%#)', async (call, body, status, text) => {
  const graph = newGraph();
  const contents = () =>
    JSON.stringify(COLLECTION_KEYS.map((key) => [...graph.tenant.objects(key)]));
  const before = contents();
  const [method, ...path] = call.split(' ');
  const reply = await graph.send(method!, path.join(' '), body);
  expect([reply.status, reply.body.error?.message]).toEqual([
    status,
    expect.stringContaining(text),
  ]);
  expect(contents()).toBe(before);
});

test.each([`${DEVICE}/deviceCategories`, `${ACCESS}/namedLocations`])(
  'a read-only app cannot write %s',
  async (path) => {
    const graph = newGraph();
    graph.tenant.app.roles = READ_ROLES;
    expect((await graph.send('GET', path)).status).toBe(200);
    expect((await graph.send('POST', path, ofType('ipNamedLocation'))).status).toBe(403);
  },
);
