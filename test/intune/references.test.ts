import { findPolicyType, mapReferences, referenceUses, referencesOf } from '../../src/intune';
import { withGroupId, withGroupNames, type JsonObject } from '../../src/intune';
import * as sim from '../../src/simulator';

const ZERO = '00000000-0000-0000-0000-000000000000';
const DEFINITIONS = 'https://graph.microsoft.com/beta/deviceManagement/groupPolicyDefinitions';

const json = (value: unknown) => value as JsonObject;
const typed = (name: string, rest: object) => ({
  '@odata.type': `#microsoft.graph.${name}`,
  ...rest,
});

describe.each<[string, string, (id: string) => object]>([
  ['intents', 'roleScopeTags', (id) => ({ roleScopeTagIds: [id] })],
  ['assignmentFilters', 'roleScopeTags', (id) => ({ roleScopeTags: [id] })],
  ['roleAssignments', 'group', (id) => ({ members: [id], resourceScopes: [id] })],
  ['roleAssignments', 'roleDefinitions', (id) => ({ roleDefinition: { id } })],
  ['mobileAppConfigurations', 'mobileApps', (id) => ({ targetedMobileApps: [id] })],
  ['deviceEnrollmentConfigurations', 'mobileApps', (id) => ({ selectedMobileAppIds: [id] })],
  ['deviceConfigurations', 'deviceConfigurations', (id) => ({ rootCertificate: { id } })],
  [
    'configurationPolicies',
    'reusablePolicySettings',
    (id) => ({
      settings: [sim.valueSetting('a', 'Reference', id), sim.valueSetting('b', 'String', 'old')],
    }),
  ],
  [
    'deviceCompliancePolicies',
    'notificationMessageTemplates',
    (id) => ({
      scheduledActionsForRule: [
        {
          scheduledActionConfigurations: [id, ZERO, ''].map((notificationTemplateId) => ({
            notificationTemplateId,
          })),
        },
      ],
    }),
  ],
  [
    'policySets',
    'iosManagedAppProtections',
    (payloadId) => ({
      items: [
        typed('managedAppProtectionPolicySetItem', {
          payloadId,
          itemType: '#microsoft.graph.iosManagedAppProtection',
        }),
      ],
    }),
  ],
  [
    'groupPolicyConfigurations',
    'admxDefinition',
    (id) => ({
      definitionValues: [
        { definition: { id } },
        {
          'definition@odata.bind': `${DEFINITIONS}('${id}')`,
          presentationValues: [
            { 'presentation@odata.bind': `${DEFINITIONS}('${id}')/presentations('field')` },
          ],
        },
      ],
    }),
  ],
  [
    'conditionalAccessPolicies',
    'namedLocations',
    (id) => ({
      conditions: {
        users: { includeUsers: ['All', 'None'], excludeUsers: ['GuestsOrExternalUsers'] },
        locations: { includeLocations: ['All', id], excludeLocations: ['AllTrusted', ZERO] },
      },
    }),
  ],
])('%s pointing at %s', (key, kind, build) => {
  const type = findPolicyType(key)!;

  test('is found once, and rewritten in a copy', () => {
    const payload = json(build('old'));
    const mapped = mapReferences(type, { payload, assignments: null }, () => 'new');

    expect(referencesOf(payload, null, type)).toEqual([{ kind, id: 'old' }]);
    expect(mapped).toEqual({ payload: build('new'), assignments: null });
    expect(payload).toEqual(build('old'));
  });
});

test("a scope tag's target refers to its group, which is named and replaced", () => {
  const to = (rest: object) => json({ target: typed('scopeTagGroupAssignmentTarget', rest) });
  const assignments = [to({ entraObjectId: 'old' })];
  const group = { kind: 'group', id: 'old', name: 'Staff', state: 'found' } as const;

  expect(withGroupNames(assignments, [group]).map(withGroupId)).toEqual([
    to({ entraObjectId: 'old', groupName: 'Staff' }),
  ]);
  expect(mapReferences(undefined, { payload: {}, assignments }, () => 'new').assignments).toEqual([
    to({ entraObjectId: 'new' }),
  ]);
});

describe('exclusions and filters', () => {
  const assignments = [
    sim.assignedTo('staff', { filterId: 'corporate' }),
    sim.assignedTo('pilot', { filterId: ZERO }),
    sim.excluding('kiosks'),
  ].map(json);

  test('are the references that narrow', () => {
    const conditions = {
      users: { includeGroups: ['in'], excludeGroups: ['out'], excludeUsers: ['emergency'] },
      locations: { includeLocations: ['abroad'], excludeLocations: ['office'] },
    };
    const content = { payload: { conditions }, assignments };
    const uses = referenceUses(findPolicyType('conditionalAccessPolicies'), content);
    const narrowing = uses.filter((use) => use.narrowing).map(({ id }) => id);
    expect(narrowing.sort()).toEqual(['corporate', 'emergency', 'kiosks', 'office', 'out']);
  });

  test.each(['staff', 'corporate'])(
    'take their assignment with them when %s is dropped',
    (gone) => {
      const mapped = mapReferences(
        findPolicyType('intents'),
        { payload: {}, assignments },
        ({ id }) => (id === gone ? null : id),
      );
      expect(mapped.assignments).toEqual(assignments.slice(1));
    },
  );
});
