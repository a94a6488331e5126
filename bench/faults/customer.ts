import { randomBytes } from 'node:crypto';
import * as sim from '../../src/simulator';
import type { GraphObject, SimulatedTenant } from '../../src/simulator';
import type { Random } from '../support/seeded-random';
import { Truth } from './truth';

const PAGE_SIZE = 8;

interface Template {
  type: string;
  count: number;
  /** Revisions differ in one value, so that a read that spans an edit still matches one of them. */
  make(name: string, revision: number, secret: string): GraphObject;
}

const TEMPLATES: readonly Template[] = [
  {
    type: 'configurationPolicies',
    count: PAGE_SIZE + 4,
    make(name, revision) {
      const fixed = Array.from({ length: PAGE_SIZE + 2 }, (_, n) => [`setting_${n}`, n] as const);
      return sim.settingsCatalogPolicy(name, { ...Object.fromEntries(fixed), revision });
    },
  },
  {
    type: 'deviceConfigurations',
    count: 3,
    make: (name, revision, secret) =>
      sim.customProfile(name, { './Vendor/Key': secret, './Vendor/Revision': revision }),
  },
  {
    type: 'deviceCompliancePolicies',
    count: 3,
    make: (name, revision) => sim.compliancePolicy(name, { osMinimumVersion: `10.0.${revision}` }),
  },
  {
    type: 'iosManagedAppProtections',
    count: 2,
    make: (name, revision) => sim.iosAppProtection(name, { minimumPinLength: revision }),
  },
];

export const STOCKED_TYPES = TEMPLATES.map(({ type }) => type);

/** A simulated tenant, and the administrator who keeps changing it. */
export class Customer {
  /** Its `Tenant` in TenantAtlas, once it has one. */
  id = '';
  readonly secret = randomBytes(18).toString('base64url');
  readonly truth: Truth;
  private readonly groupIds: string[];
  private revision = 1;

  constructor(
    readonly name: string,
    readonly microsoft: SimulatedTenant,
    private readonly random: Random,
  ) {
    microsoft.pageSize = PAGE_SIZE;
    this.groupIds = ['Staff', 'Kiosks', 'Pilot'].map((group) => microsoft.addGroup(group));
    for (const template of TEMPLATES) {
      for (let n = 0; n < template.count; n++) this.put(template, `${template.type} ${n}`);
    }
    this.truth = new Truth(microsoft, STOCKED_TYPES);
  }

  /** Edits and reassigns a policy, or deletes one for a restore to create again. */
  change(ofType?: string): void {
    const choices = TEMPLATES.filter(({ type }) => !ofType || type === ofType);
    const template = choices[this.random(0, choices.length - 1)] as Template;
    const objects = this.microsoft.objects(template.type);
    const position = this.random(0, template.count - 1);
    const chosen = [...objects][position];
    if (!chosen) return;
    const [id, { name, displayName }] = chosen;
    // Only from a list's last page: an earlier one would shift an entry past a reader unseen.
    const mayDelete = position >= template.count - 2;
    if (mayDelete && this.random(0, 1) === 0) objects.delete(id);
    else this.put(template, String(name ?? displayName), id);
    this.truth.observe();
  }

  /** Its policies as another tool would export them, secrets in plain. */
  export(): GraphObject[] {
    return ['configurationPolicies', 'deviceConfigurations'].flatMap((type) => [
      ...this.microsoft.objects(type).values(),
    ]);
  }

  private put(template: Template, name: string, id?: string): void {
    const groupId = this.groupIds[this.random(0, this.groupIds.length - 1)] ?? '';
    const content = template.make(name, this.revision++, this.secret);
    this.microsoft.put(template.type, { ...content, id, assignments: [sim.assignedTo(groupId)] });
  }
}
