import { randomUUID } from 'node:crypto';
import { Approvals } from './approvals';
import { auditEvent, type AuditedChange } from './audit-event';
import { collectionNamed } from './collections';
import { BUILT_IN_DEFINITIONS } from './definitions';
import { Directory } from './directory';
import { Faults } from './faults';
import { Lag } from './lag';
import { Newcomers } from './newcomers';
import { READ_WRITE_ROLES } from './permissions';
import { isWrite, objectsOf, textOf, type Call, type GraphObject } from './protocol';

export interface SimulatedApp {
  clientId: string;
  secret: string;
  /** In PEM. */
  certificate?: string;
  roles: string[];
  /** An AADSTS code with which every sign-in is refused. */
  refusal?: number;
}

/** One directory's contents, and the switches that make it awkward. */
export class SimulatedTenant {
  readonly directoryId: string = randomUUID();
  readonly app: SimulatedApp = {
    clientId: randomUUID(),
    secret: `sim~${randomUUID()}`,
    roles: [...READ_WRITE_ROLES],
  };
  readonly groups = new Map<string, GraphObject>();
  readonly users = new Map<string, GraphObject>();
  /** What else policies can name by id. */
  readonly directory = new Directory();
  /** The administrative template settings on offer, each with its `presentations`. */
  readonly definitions = new Map<string, GraphObject>(
    Object.values(BUILT_IN_DEFINITIONS).map((entry) => [entry.id, structuredClone(entry)]),
  );
  readonly auditEvents: GraphObject[] = [];
  /** By id, and null for one that the tenant lacks. Any other is active, and takes any setting. */
  readonly templates = new Map<string, GraphObject | null>();
  readonly approvals = new Approvals();
  readonly lag = new Lag();
  readonly newcomers = new Newcomers();
  readonly faults = new Faults();
  /** Every Graph call so far, batch items singly. */
  readonly calls: Call[] = [];

  /** The Graph host of the tenant's cloud, which a token request's scope must name. */
  graphHost = 'graph.microsoft.com';
  /** For Intune. */
  licensed = true;
  /** For Conditional Access. */
  entraLicensed = true;
  pageSize = 100;
  /** Starts every list with a page that has no entries, only a link. */
  emptyFirstPage = false;
  /** Honours `$top` on child collections. Whether Graph always does is not documented. */
  honoursTop = false;
  /** Answers 429 past this many Intune calls in 20 seconds. Microsoft's figure is 1,000. */
  callLimit = Infinity;
  /** The same for writes. Microsoft's figure is 100. */
  writeLimit = Infinity;
  /** Allows one Conditional Access call a second, and sends no Retry-After. */
  limitsConditionalAccess = false;
  /** After a write through Graph, this many reads of the object still show it as it was. */
  readLag = 0;
  /** What Wi-Fi and VPN keys read as. Graph may send either null or a mask. */
  keyMask: string | null = '****';
  /** What a link that leads nowhere answers. No source says which it is. */
  unsetLinkStatus = 404;
  /** Conditional Access refuses this many mentions of a new object, though it can be read. */
  replicationLag = 0;
  /** A new Store app is `processing` for this many milliseconds. */
  publishingMs = 0;
  /** An enrollment configuration made this soon after another gets the same priority. */
  rankingMs = 0;
  /** Fails an app's change to an enrollment policy's device group, as Graph has been seen to. */
  refusesDeviceGroups = false;
  /** Collections that the tenant's cloud does not have. */
  readonly notInCloud = new Set<string>();
  /** The date by which roll-outs are judged. */
  today = (): Date => new Date();

  private readonly collections = new Map<string, Map<string, GraphObject>>();

  private lastScopeTag = 0;

  /** `elapsed` gives milliseconds from any fixed start. */
  constructor(readonly elapsed = (): number => performance.now()) {
    this.put('roleScopeTags', { id: '0', displayName: 'Default', isBuiltIn: true });
  }

  /** The calls that tried to change something, whether or not they did. */
  get writes(): Call[] {
    return this.calls.filter(isWrite);
  }

  /** The stored objects, by id. They hold their child collections, and secrets in plain. */
  objects(collection: string): Map<string, GraphObject> {
    const { path } = collectionNamed(collection);
    const objects = this.collections.get(path) ?? new Map<string, GraphObject>();
    this.collections.set(path, objects);
    return objects;
  }

  /** The objects as Graph shows them, lag included. Counts as a read of `id`, or of them all. */
  visible(collection: string, id?: string): ReadonlyMap<string, GraphObject> {
    return this.lag.view(collection, this.objects(collection), id);
  }

  /** Adds or replaces an object, as an administrator would in the portal. Returns its id. */
  put(collection: string, object: GraphObject): string {
    const id = typeof object.id === 'string' ? object.id : this.newId(collection);
    const now = new Date().toISOString();
    const stored: GraphObject = { createdDateTime: now, ...structuredClone(object), id };
    stored.lastModifiedDateTime = now;
    if (collection === 'configurationPolicies' || collection === 'compliancePolicies') {
      const settings = objectsOf(stored.settings);
      stored.settings = settings.map((setting, position) => ({ ...setting, id: `${position}` }));
      stored.settingCount = settings.length;
    }
    for (const setting of objectsOf(stored.omaSettings)) {
      if (setting.isEncrypted) setting.secretReferenceValueId = `${randomUUID()}_${id}`;
    }
    this.objects(collection).set(id, stored);
    return id;
  }

  /** Changes some properties of a stored object. */
  patch(collection: string, id: string, changes: GraphObject): void {
    const stored = this.objects(collection).get(id);
    if (!stored) throw new Error(`${collection} has no object ${id}.`);
    this.put(collection, { ...stored, ...changes });
  }

  addGroup(displayName: string): string {
    const id = randomUUID();
    this.groups.set(id, { id, displayName });
    return id;
  }

  addUser(displayName: string, userPrincipalName: string): string {
    const id = randomUUID();
    this.users.set(id, { id, displayName, userPrincipalName });
    return id;
  }

  /** Offers a setting as an imported ADMX file does: under ids that no other tenant has. */
  addDefinition(definition: GraphObject): GraphObject {
    const withId = (entry: GraphObject): GraphObject => ({ id: randomUUID(), ...entry });
    const presentations = objectsOf(definition.presentations).map(withId);
    const stored = withId({ policyType: 'admxIngested', ...definition, presentations });
    this.definitions.set(textOf(stored.id), stored);
    return stored;
  }

  /** A settings catalog template, or an intent's. */
  template(id: string): GraphObject | null {
    const declared = this.templates.get(id);
    return declared === null ? null : { id, lifecycleState: 'active', ...declared };
  }

  recordAudit(change: AuditedChange): void {
    this.auditEvents.push(auditEvent(change));
  }

  /** Scope tags count up, so the same id means different tags in different tenants. */
  private newId(collection: string): string {
    if (collection !== 'roleScopeTags') return randomUUID();
    do this.lastScopeTag++;
    while (this.objects(collection).has(`${this.lastScopeTag}`));
    return `${this.lastScopeTag}`;
  }
}
