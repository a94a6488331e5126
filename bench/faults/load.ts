import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { concatAST, parse, print, separateOperations } from 'graphql';
import { SECOND } from '../../src/platform/clock';
import type { Random } from '../support/seeded-random';
import { STOCKED_TYPES, type Customer } from './customer';
import { pause, until } from './pace';
import type { Scene } from './scene';
import type { Witness } from './witness';

const OPERATIONS = join(__dirname, '../../../schema/operations');

interface Started {
  operationRun: { id: string } | null;
}

/** People at work: some watch dashboards, and some start runs. */
export class Load {
  /** How many policies each uploaded export held. */
  readonly uploadSizes = new Map<string, number>();
  /** The runs that the API said it had started. */
  readonly promisedRunIds = new Set<string>();
  /** Left unedited, since a restore waits half a minute on each policy that reads back otherwise. */
  private readonly beingRestored = new Set<Customer>();

  constructor(
    private readonly scene: Scene,
    private readonly witness: Witness,
    private readonly signal: AbortSignal,
  ) {}

  async watchDashboards(random: Random): Promise<void> {
    const { workspaceId, customers } = this.scene;
    const operation = shippedOperations();
    while (!this.signal.aborted) {
      const customer = customers[random(0, customers.length - 1)];
      await this.witness.send(operation('Portfolio'), { id: workspaceId });
      await this.witness.send(operation('TenantDashboard'), { id: customer?.id });
      const id = [...this.promisedRunIds].at(-1);
      if (id) await this.witness.send(operation('RunPage'), { id });
      await pause(random(100, 400), this.signal);
    }
  }

  /** Two at a time, so that runs overlap, and yet a slow machine builds up no backlog. */
  async startRuns(customer: Customer, random: Random): Promise<void> {
    const tenantId = customer.id;
    const deeds = [
      () => this.start('startBackup', { tenantId }),
      () => this.start('startBackup', { tenantId, policyTypes: STOCKED_TYPES }),
      () => this.start('startInventorySync', { tenantId, policyTypes: STOCKED_TYPES }),
      () => this.start('compareBaseline', { tenantId }),
      () => this.import(customer),
    ];
    let previous: string | undefined;
    for (let turn = random(0, deeds.length - 1); !this.signal.aborted; turn++) {
      const started = await deeds[turn % deeds.length]?.();
      await pause(random(SECOND / 2, 2 * SECOND), this.signal);
      if (!this.beingRestored.has(customer)) customer.change();
      await this.waitFor(previous);
      previous = started;
    }
  }

  async keepRestoring(customer: Customer): Promise<void> {
    while (!this.signal.aborted) {
      for (let edits = 0; edits < 6; edits++) customer.change();
      // So that every restore has a secret to write.
      customer.change('deviceConfigurations');
      this.beingRestored.add(customer);
      await this.restore(customer);
      this.beingRestored.delete(customer);
      await pause(SECOND, this.signal);
    }
  }

  private async import(customer: Customer): Promise<string | undefined> {
    const policies = customer.export();
    const uploadId = await this.witness.upload(JSON.stringify(policies));
    if (!uploadId) return undefined;
    this.uploadSizes.set(uploadId, policies.length);
    return this.start('importBackupSet', { tenantId: customer.id, uploadId });
  }

  private async restore(customer: Customer): Promise<void> {
    const { id: tenantId, name: tenantConfirm } = customer;
    const draft = await this.witness.mutate<{
      restoreRun: { id: string; currentScope: { fingerprint: string } } | null;
    }>(
      'createRestoreRun',
      { tenantId, backupSetId: this.scene.firstSetIds.get(customer), isDryRun: false },
      'restoreRun { id currentScope { fingerprint } }',
    );
    if (!draft?.restoreRun) return;
    const target = { tenantId, restoreRunId: draft.restoreRun.id };
    const reviews = ['runRestoreChecks', 'generateRestorePreview'];
    await Promise.all(reviews.map(async (name) => this.waitFor(await this.start(name, target))));
    if (this.signal.aborted) return;

    const scopeFingerprint = draft.restoreRun.currentScope.fingerprint;
    const confirmed = { ...target, scopeFingerprint, tenantConfirm, acknowledgedImpact: true };
    // Twice, as a client does that has not heard back.
    const first = await this.start('executeRestore', confirmed);
    await this.waitFor((await this.start('executeRestore', confirmed)) ?? first);
  }

  private async start(mutation: string, input: object): Promise<string | undefined> {
    const payload = await this.witness.mutate<Started>(mutation, input, 'operationRun { id }');
    const id = payload?.operationRun?.id;
    if (id) this.promisedRunIds.add(id);
    return id;
  }

  private async waitFor(id: string | undefined): Promise<void> {
    if (!id) return;
    const query = 'query ($id: ID!) { operationRun(id: $id) { status } }';
    await until(async () => {
      await pause(300);
      const data = await this.witness.send<{ operationRun?: { status: string } }>(query, { id });
      return data?.operationRun?.status === 'COMPLETED';
    }, this.signal);
  }
}

function shippedOperations(): (name: string) => string {
  const files = readdirSync(OPERATIONS).map((name) => readFileSync(join(OPERATIONS, name), 'utf8'));
  const documents = separateOperations(concatAST(files.map((text) => parse(text))));
  const texts = new Map(Object.entries(documents).map(([name, it]) => [name, print(it)]));
  return (name) => texts.get(name) ?? `There is no operation ${name}.`;
}
