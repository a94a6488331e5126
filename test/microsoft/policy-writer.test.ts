import { diffSnapshots, manualReason, mapReferences, POLICY_TYPES } from '../../src/intune';
import { restoreOrder, withSecrets, type JsonObject, type PolicySnapshot } from '../../src/intune';
import { findAdmxDefinitions, listTenant, PolicyWriter, readOne } from '../../src/microsoft';
import * as sim from '../../src/simulator';
import { typeOf, useGraph } from './graph-harness';

const graph = useGraph();
const json = (value: unknown) => value as JsonObject;
const writerFor = (tenant = graph.tenant) => new PolicyWriter(graph.client(tenant));
const stored = (key: string, id: string, tenant = graph.tenant) => tenant.objects(key).get(id)!;

const plain = (snapshot: PolicySnapshot) =>
  withSecrets(typeOf(snapshot.type), snapshot.payload, snapshot.secrets);

async function stockAndRead(key: string, name?: string) {
  sim.stockEveryType(graph.tenant);
  const snapshots = await graph.snapshots(graph.tenant, [typeOf(key)]);
  return snapshots.find(({ displayName }) => displayName === (name ?? displayName))!;
}

async function differences(wanted: PolicySnapshot, id: string, tenant = graph.tenant) {
  const type = typeOf(wanted.type);
  const { snapshot } = (await readOne(graph.client(tenant), type, id))!;
  const diff = diffSnapshots(wanted, snapshot, { ignorePaths: Object.keys(type.write.leftOut) });
  return [...diff.changes, ...diff.unknown].map((entry) => ({ of: wanted.displayName, ...entry }));
}

describe('every restorable type', () => {
  const restorable = POLICY_TYPES.filter(({ restoreMode }) => restoreMode !== 'manual');

  async function writable(action: 'create' | 'update') {
    sim.stockEveryType(graph.tenant);
    const order = (snapshot: PolicySnapshot) => restoreOrder(typeOf(snapshot.type), snapshot);
    const snapshots = (await graph.snapshots())
      .filter((snapshot) => !manualReason(typeOf(snapshot.type), snapshot, action))
      .sort((a, b) => order(a) - order(b));
    const covered = new Set(snapshots.map(({ type }) => type));
    expect(restorable.filter(({ key }) => !covered.has(key))).toEqual([]);
    return snapshots;
  }

  test.each([0, 3])('reads back the same from an empty tenant that lags by %d', async (lag) => {
    const snapshots = await writable('create');
    const target = graph.simulator.addTenant();
    target.put('roleScopeTags', { displayName: 'Takes the number that the source used' });
    const ids = new Map<string, string>();
    for (const [id, group] of graph.tenant.groups) {
      ids.set(`group/${id}`, target.addGroup(group.displayName as string));
    }
    const writer = writerFor(target);
    target.readLag = lag;

    const written = new Map<string, PolicySnapshot>();
    for (const snapshot of snapshots) {
      const type = typeOf(snapshot.type);
      const remapped = mapReferences(
        type,
        snapshot,
        ({ kind, id }) => ids.get(`${kind}/${id}`) ?? id,
      );
      const wanted = { ...snapshot, ...remapped };
      const id = await writer.create(type, plain(wanted));
      await writer.assign(type, id, wanted.assignments ?? []);
      ids.set(`${type.key}/${snapshot.identity}`, id);
      written.set(id, wanted);
    }

    for (let read = 0; read < lag; read++) await listTenant(graph.client(target), POLICY_TYPES);
    const references = (await graph.snapshots(target)).flatMap((snapshot) => snapshot.references);
    expect(references.filter(({ state }) => state !== 'found')).toEqual([]);
    const found = [...written].map(([id, wanted]) => differences(wanted, id, target));
    expect((await Promise.all(found)).flat()).toEqual([]);
  });

  test('reads back the same after it is spoilt and updated', async () => {
    const snapshots = await writable('update');
    const writer = writerFor();

    for (const snapshot of snapshots) {
      const type = typeOf(snapshot.type);
      const { identity, payload } = snapshot;
      const lists = Object.keys(payload).filter((key) => Array.isArray(payload[key]));
      const spoilable = lists.filter(
        (key) => type.write.followUps ?? !type.write.fixed.includes(key),
      );
      graph.tenant.patch(type.key, identity, {
        ...Object.fromEntries(spoilable.map((key) => [key, []])),
        ...(!type.write.fixed.includes(type.nameProperty) && { [type.nameProperty]: 'Spoilt' }),
        ...(type.assignable && { assignments: [sim.assignedTo(graph.tenant.addGroup('Stray'))] }),
      });
      expect(await differences(snapshot, identity)).not.toEqual([]);

      await writer.update(type, identity, plain(snapshot));
      await writer.assign(type, identity, snapshot.assignments ?? []);
      expect(await differences(snapshot, identity)).toEqual([]);
    }
  });

  test('is unchanged by an update to what it already is', async () => {
    const snapshots = await writable('update');
    const writer = writerFor();
    for (const snapshot of snapshots) {
      await writer.update(typeOf(snapshot.type), snapshot.identity, plain(snapshot));
      await writer.assign(typeOf(snapshot.type), snapshot.identity, snapshot.assignments ?? []);
    }
    const found = snapshots.map((snapshot) => differences(snapshot, snapshot.identity));
    expect((await Promise.all(found)).flat()).toEqual([]);
  });

  test('can be removed, twice over', async () => {
    const writer = writerFor();
    for (const { type, identity } of (await writable('create')).reverse()) {
      await writer.remove(typeOf(type), identity);
      await writer.remove(typeOf(type), identity);
      expect(graph.tenant.objects(type).has(identity)).toBe(false);
    }
  });
});

describe('a create', () => {
  const filters = typeOf('assignmentFilters');
  const filter = json(sim.assignmentFilter('Corporate'));
  const fail = (fault: Partial<sim.Fault>) =>
    graph.tenant.faults.add({ match: /assignmentFilters$/, method: 'POST', times: 1, ...fault });
  const ids = () => [...graph.tenant.objects('assignmentFilters').keys()];

  test('whose answer is lost finds its own object, not an older namesake', async () => {
    const older = graph.tenant.put('assignmentFilters', filter);
    fail({ wire: 'reset', applied: true });
    graph.tenant.readLag = 2;
    const id = await writerFor().create(filters, filter, { isOwn: () => true });
    expect(ids()).toEqual([older, id]);
    expect(graph.tenant.writes).toHaveLength(1);
  });

  test.each([429, 503])('that did nothing is sent again after a %d', async (status) => {
    fail({ status });
    const id = await writerFor().create(filters, filter);
    expect(ids()).toEqual([id]);
  });

  test('is not sent again while it cannot be looked for', async () => {
    const blind = async () =>
      graph.tenant.faults.add({ match: /Filters/, method: 'GET', status: 500 });
    fail({ status: 504, hold: blind });
    await expect(writerFor().create(filters, filter)).rejects.toMatchObject({ status: 500 });
    expect(graph.tenant.writes).toHaveLength(1);
  });

  test.each([
    [400, "Header 'x-msft-approval-justification' is required."],
    [403, 'The operation requires Multi Admin Approval.'],
    [409, 'An active Approval Request already exists.'],
  ])('reports Multi Admin Approval as such, also under a %d', async (status, message) => {
    fail({ status, message });
    await expect(writerFor().create(filters, filter)).rejects.toMatchObject({
      reasonCode: 'provider_approval_required',
    });
  });

  test('tells its id before a later call fails, and an update then finishes it', async () => {
    const snapshot = await stockAndRead('groupPolicyConfigurations');
    const type = typeOf(snapshot.type);
    const created: string[] = [];
    graph.tenant.faults.add({ match: /updateDefinitionValues/, status: 500, times: 1 });

    const onCreated = (id: string) => void created.push(id);
    await expect(writerFor().create(type, snapshot.payload, { onCreated })).rejects.toThrow();
    await writerFor().update(type, created[0], snapshot.payload);

    expect(stored(type.key, created[0]).definitionValues).toHaveLength(2);
  });

  test('gives a compliance policy without actions the one that Graph insists on', async () => {
    const policy = json(sim.compliancePolicy('Bare', { scheduledActionsForRule: undefined }));
    const id = await writerFor().create(typeOf('deviceCompliancePolicies'), policy);
    expect(stored('deviceCompliancePolicies', id).scheduledActionsForRule).toMatchObject([
      { scheduledActionConfigurations: [{ actionType: 'block' }] },
    ]);
  });
});

test('an update takes away a link to a certificate that the backup does not have', async () => {
  const { type, identity, payload } = await stockAndRead('deviceConfigurations', 'Corporate Wi-Fi');
  const unlinked = {
    rootCertificatesForServerValidation: [],
    identityCertificateForClientAuthentication: null,
  };
  await writerFor().update(typeOf(type), identity, { ...payload, ...unlinked });
  expect(stored(type, identity)).toMatchObject(unlinked);
});

test('an update points a profile at other certificates', async () => {
  const { type, identity, payload } = await stockAndRead('deviceConfigurations', 'Corporate Wi-Fi');
  const other = { id: graph.tenant.put(type, { displayName: 'Other certificate' }) };
  const relinked = {
    rootCertificatesForServerValidation: [other],
    identityCertificateForClientAuthentication: other,
  };
  await writerFor().update(typeOf(type), identity, { ...payload, ...relinked });
  expect(stored(type, identity)).toMatchObject(relinked);
});

test('an update replaces only those settings of a template that differ', async () => {
  const { type, identity, payload } = await stockAndRead('groupPolicyConfigurations');
  const [first, second] = payload.definitionValues as JsonObject[];
  const definitionValues = [first, { ...second, enabled: !second.enabled }];
  await writerFor().update(typeOf(type), identity, { ...payload, definitionValues });
  expect(graph.tenant.writes.slice(1).map(({ body }) => body)).toEqual([
    { added: [], updated: [], deletedIds: [second.id] },
    { added: [expect.objectContaining({ enabled: !second.enabled })], updated: [], deletedIds: [] },
  ]);
});

test('a role assignment holds its scope tags, and does not change when one is renamed', async () => {
  const snapshot = await stockAndRead('roleAssignments');
  expect(snapshot.references).toContainEqual(
    expect.objectContaining({ kind: 'roleScopeTags', id: '1', name: 'Europe' }),
  );
  graph.tenant.patch('roleScopeTags', '1', { displayName: 'EMEA' });
  expect(await differences(snapshot, snapshot.identity)).toEqual([]);
});

test('an assigned Autopilot profile can be removed', async () => {
  const { type, identity } = await stockAndRead('windowsAutopilotDeploymentProfiles');
  await writerFor().remove(typeOf(type), identity);
  expect(graph.tenant.writes.map(({ path }) => path.includes('/assignments/'))).toEqual([
    true,
    false,
  ]);
});

describe('a secret', () => {
  const profiles = typeOf('deviceConfigurations');

  test('of which only a placeholder is held is never sent', async () => {
    sim.stockEveryType(graph.tenant);
    sim.stockUnreadableSecrets(graph.tenant);
    graph.tenant.app.roles = [...sim.READ_ROLES];
    const masked = (await graph.snapshots()).filter((s) => s.evidence.unreadableSecrets.length > 0);

    expect(masked).toHaveLength(3);
    for (const snapshot of masked) {
      const create = writerFor().create(typeOf(snapshot.type), plain(snapshot));
      await expect(create).rejects.toThrow(/placeholders/);
    }
    expect(graph.tenant.writes).toEqual([]);
  });

  test.each(['****', null])('that reads as %s is left alone by an update', async (keyMask) => {
    graph.tenant.keyMask = keyMask;
    sim.stockUnreadableSecrets(graph.tenant);
    const [{ identity, payload }] = await graph.snapshots(graph.tenant, [profiles]);
    await writerFor().update(profiles, identity, { ...payload, ssid: 'Visitors' });
    expect(stored(profiles.key, identity)).toMatchObject({
      ssid: 'Visitors',
      preSharedKey: 'guest-wifi-key',
    });
  });

  test('stays out of an error that quotes it', async () => {
    graph.tenant.faults.add({ match: /./, method: 'POST', status: 400, message: 'Bad: hunter2' });
    const profile = json(sim.customProfile('Custom', { './Key': 'hunter2' }));
    await expect(writerFor().create(profiles, profile)).rejects.toMatchObject({
      reasonCode: 'provider_request_rejected',
      message: expect.not.stringContaining('hunter2'),
    });
  });
});

describe('Conditional Access', () => {
  const type = typeOf('conditionalAccessPolicies');
  const REPORT_ONLY = 'enabledForReportingButNotEnforced';
  const policy = (state: string | undefined, conditions = {}) =>
    json(sim.conditionalAccessPolicy('MFA', conditions, { state }));

  test.each([
    ['enabled', REPORT_ONLY],
    [REPORT_ONLY, REPORT_ONLY],
    ['disabled', 'disabled'],
    [undefined, 'disabled'],
  ])('backed up as %s is created as %s', async (state, expected) => {
    const id = await writerFor().create(type, policy(state));
    expect(stored(type.key, id).state).toBe(expected);
  });

  test.each(['disabled', REPORT_ONLY, 'enabled'])(
    'that is %s stays so when updated from an enabled backup',
    async (state) => {
      const id = graph.tenant.put(type.key, policy(state));
      await writerFor().update(type, id, policy('enabled'));
      expect(stored(type.key, id).state).toBe(state);
    },
  );

  test('loses the exclusions and conditions that were added since the backup', async () => {
    const applications = { includeApplications: ['All'] };
    const added = {
      applications: { ...applications, excludeApplications: ['app'] },
      platforms: { includePlatforms: ['iOS'] },
    };
    const id = graph.tenant.put(type.key, policy('disabled', added));
    await writerFor().update(type, id, policy('disabled', { applications }));
    expect(stored(type.key, id).conditions).toMatchObject({
      applications: { excludeApplications: [] },
      platforms: null,
    });
  });
});

describe('a template built on an imported ADMX file', () => {
  const type = typeOf('groupPolicyConfigurations');
  const homePage = {
    displayName: 'Home page',
    categoryPath: '\\Firefox',
    classType: 'machine',
    presentations: [{ label: 'URL' }, { label: 'Start page' }],
  };

  async function backedUp() {
    const value = sim.definitionValue(graph.tenant.addDefinition(homePage), 'intranet', 'home');
    graph.tenant.put(type.key, { displayName: 'Firefox', definitionValues: [value] });
    return (await graph.snapshots(graph.tenant, [type]))[0];
  }

  test("is bound to the other tenant's own definition and fields", async () => {
    const snapshot = await backedUp();
    const target = graph.simulator.addTenant();
    target.addDefinition({ ...homePage, classType: 'user' });
    const { id, presentations } = target.addDefinition(homePage);

    const ids = await findAdmxDefinitions(graph.client(target), snapshot.payload);
    const { payload } = mapReferences(type, snapshot, (use) => ids.get(use.id) ?? use.id);
    const created = await writerFor(target).create(type, payload);

    const [url, start] = presentations as object[];
    expect(stored(type.key, created, target).definitionValues).toMatchObject([
      {
        definition: { id },
        presentationValues: [
          { value: 'intranet', presentation: url },
          { value: 'home', presentation: start },
        ],
      },
    ]);
  });

  test('is not begun in a tenant that lacks the file', async () => {
    const { payload } = await backedUp();
    const target = graph.simulator.addTenant();
    expect([...(await findAdmxDefinitions(graph.client(target), payload)).values()]).toEqual([
      null,
    ]);
    await expect(writerFor(target).create(type, payload)).rejects.toThrow(/no template setting/);
    expect(target.writes).toEqual([]);
  });
});

describe('assigning', () => {
  test('leaves out what a policy set owns', async () => {
    const { type, identity } = await stockAndRead('intents');
    const inherited = { ...sim.assignedToAll('Devices'), source: 'policySets' };
    await writerFor().assign(typeOf(type), identity, [json(inherited)]);
    expect(stored(type, identity).assignments).toEqual([]);
  });

  test('singly adds an exclusion before the group that it narrows', async () => {
    const { type, identity } = await stockAndRead('windowsAutopilotDeploymentProfiles');
    const [staff, kiosks] = graph.tenant.groups.keys();
    const assignments = [sim.assignedTo(staff), sim.excluding(kiosks)].map(json);
    await writerFor().assign(typeOf(type), identity, assignments);
    expect(graph.tenant.writes).toMatchObject([
      { method: 'DELETE' },
      { body: { target: { groupId: kiosks } } },
      { body: { target: { groupId: staff } } },
    ]);
  });

  test("passes over a tenant's default enrollment configuration", async () => {
    sim.stockBuiltIns(graph.tenant);
    const type = typeOf('deviceEnrollmentConfigurations');
    const [id] = graph.tenant.objects(type.key).keys();
    await writerFor().assign(type, id, [json(sim.assignedToAll('Devices'))]);
    expect(graph.tenant.writes).toEqual([]);
  });
});
