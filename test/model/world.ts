// One tenant in the simulator and in the product, with the steps that change it and tell the model.
import { DAY, HOUR, shift } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import type { TestApp } from '../support/app';
import { acceptRisk, compare, findingsOf, TestBaseline } from '../support/baseline';
import type { ApiClient } from '../support/client';
import { allowWrites, TestRestore } from '../support/restore';
import { archive, dismiss, lock } from '../support/verdicts';
import { TestWorkspace, type TestTenant } from '../support/workspace';
import { zipOf } from '../support/zip';
import {
  COMPARED,
  Model,
  namesOf,
  POLICIES,
  STANDARD,
  TYPES,
  type ModelSet,
  type Type,
} from './model';

const FOLDERS = ['SettingsCatalog', 'CompliancePolicies', 'DeviceConfiguration'];

function policyOf(name: string, value: number) {
  if (POLICIES[name] === TYPES[0]) return lock(name, value);
  if (POLICIES[name] === TYPES[1])
    return sim.compliancePolicy(name, { passwordMinimumLength: value });
  const wifi = { ssid: `Office ${value}`, wifiSecurityType: 'wpa2Personal', preSharedKey: '****' };
  return { '@odata.type': '#microsoft.graph.windowsWifiConfiguration', displayName: name, ...wifi };
}

function put({ microsoft }: TestTenant, name: string, value: number | null) {
  const objects = microsoft.objects(POLICIES[name]);
  const [id] = [...objects].find(([, it]) => (it.name ?? it.displayName) === name) ?? [];
  if (value !== null) microsoft.put(POLICIES[name], { ...policyOf(name, value), id });
  else if (id) objects.delete(id);
}

export class World {
  private refusesWrites = false;

  private constructor(
    readonly model: Model,
    readonly workspace: TestWorkspace,
    readonly tenant: TestTenant,
    private readonly standard: { backupSet?: { id: string } | null },
    private readonly operator: ApiClient,
  ) {
    const { faults } = tenant.microsoft;
    for (const type of TYPES) {
      faults.add({ match: new RegExp(type), status: 403, when: () => model.refused.has(type) });
    }
    faults.add({
      match: /Policies/,
      status: 400,
      when: ({ method }) => this.refusesWrites && method !== 'GET',
    });
  }

  static async create(app: TestApp, isConnected: boolean) {
    const workspace = await TestWorkspace.create(app);
    const [source, tenant] = [
      await workspace.addConnectedTenant('Source'),
      await workspace.addTenant(),
    ];
    for (const name of namesOf(TYPES)) [source, tenant].forEach((it) => put(it, name, STANDARD));
    const standard = await source.backUp([...COMPARED]);
    const baseline = await TestBaseline.create(workspace, { compareAssignments: false });
    await baseline.capture({ backupSetId: standard.backupSet!.id });
    await app.owner.change(op.ArchiveTenantDocument, { tenantId: source.id });
    await baseline.assign(tenant);
    if (isConnected) await (await allowWrites(tenant)).connect();
    const model = new Model(isConnected, () => app.clock.now().getTime());
    return new World(model, workspace, tenant, standard, await workspace.member('OPERATOR'));
  }

  get app() {
    return this.tenant.app;
  }

  /** Null deletes them. */
  edit(names: readonly string[], value: number | null) {
    for (const name of names) {
      put(this.tenant, name, value);
      if (value === null) delete this.model.policies[name];
      else this.model.policies[name] = value;
    }
  }

  changeSecret() {
    this.tenant.microsoft.app.secret += '!';
    this.model.isSecretWrong = true;
  }

  async enterSecret(isRight: boolean) {
    await this.tenant.connect(isRight ? {} : { clientSecret: 'wrong' });
    if (isRight) this.model.isSecretWrong = false;
    this.model.signIn();
  }

  /** Null asks for every type. */
  async backUp(types: readonly Type[] | null) {
    const { model } = this;
    const { id, backupSet } = await this.tenant.backUp(types ? [...types] : undefined);
    const refused = (types ?? TYPES).filter((type) => model.refused.has(type));
    const read = (types ?? TYPES).filter((type) => !refused.includes(type));
    const isStored = model.signIn() && (!types || read.length > 0);
    expect(backupSet !== null).toBe(isStored);
    if (isStored)
      this.addSet(id, backupSet!.id, {
        read,
        refused,
        isFull: !types,
        isImport: false,
        at: model.now(),
      });
  }

  async import(types: readonly Type[], daysOld: number) {
    const { policies } = this.model;
    const names = namesOf(types).filter((name) => name in policies);
    const files = names.map((name) => [
      `${FOLDERS[TYPES.indexOf(POLICIES[name])]}/${name}.json`,
      policyOf(name, policies[name]),
    ]);
    const capturedAt = shift(this.app.clock.now(), -daysOld * DAY);
    const zip = await zipOf({ 'notes.txt': 'Exported', ...Object.fromEntries(files) });
    const { id, backupSet } = await this.tenant.import(zip, capturedAt);
    expect(backupSet !== null).toBe(names.length > 0);
    if (!backupSet) return;
    const read = types.filter((type) => names.some((name) => POLICIES[name] === type));
    this.addSet(id, backupSet.id, {
      read,
      refused: [],
      isFull: false,
      isImport: true,
      at: +capturedAt,
    });
  }

  private addSet(
    runId: string,
    id: string,
    facts: Omit<ModelSet, 'id' | 'runId' | 'policies' | 'isArchived'>,
  ) {
    this.model.addSet({
      ...facts,
      id,
      runId,
      policies: { ...this.model.policies },
      isArchived: false,
    });
  }

  async compare() {
    const { model } = this;
    await compare(this.tenant);
    const [latest] = model.setsInUse;
    if (model.isConnected) model.lookAtTenant();
    else if (latest) model.lookAtSet(latest);
  }

  /** Puts one policy back as the baseline has it, if the product lets the restore go ahead. */
  async restore(name: string, how: 'really' | 'in vain' | 'as a dry run') {
    const { model } = this;
    const isDryRun = how === 'as a dry run';
    const restore = await TestRestore.reviewed(this.tenant, this.standard, {
      only: [name],
      isDryRun,
    });
    const { state } = (await restore.read()).safetyAssessment;
    if (model.isSecretWrong) model.signIn();
    if (state === 'BLOCKED' || state === 'RISKY') return;

    this.refusesWrites = how === 'in vain';
    await restore.execute();
    this.refusesWrites = false;
    if (isDryRun) return;
    if (model.policies[name] === STANDARD) {
      if (model.failedRestore === name) [model.failedRestore, model.hasWritten] = [null, true];
    } else if (how === 'in vain') {
      model.failedRestore = name;
      model.lookAtTenant();
    } else {
      [model.failedRestore, model.hasWritten, model.policies[name]] = [null, true, STANDARD];
      model.lookAtTenant();
    }
  }

  /** Closes the open findings, or accepts them for 30 days. */
  async waive(how: 'close' | 'accept') {
    const { model } = this;
    for (const { id, subjectName } of await findingsOf(this.tenant, { tab: 'NEEDS_ACTION' })) {
      const value = model.seen[subjectName];
      if (how === 'accept') {
        await acceptRisk(this.tenant, this.operator, id, 30);
        model.waived[subjectName] = { value, until: model.now() + 30 * DAY };
      } else {
        const input = { findingIds: [id], status: 'CLOSED' as const, note: 'Not now' };
        await this.app.owner.change(op.TransitionFindingsDocument, { input });
        model.waived[subjectName] = { value };
      }
    }
  }

  async archiveLatestSet() {
    const [latest] = this.model.setsInUse;
    if (!latest) return;
    await archive(this.tenant, { backupSet: latest });
    latest.isArchived = true;
    if (latest.isImport) this.model.losses.delete(latest.runId);
  }

  async dismiss(runId: string) {
    await dismiss(this.tenant, { id: runId });
    this.model.losses.delete(runId);
  }

  letPass(hours: number) {
    this.app.clock.advance(hours * HOUR);
  }
}
