import { randomUUID } from 'node:crypto';
import { collectionNamed, COLLECTIONS } from './collections';
import { Faults } from './faults';
import { objectsOf, type Call, type GraphObject } from './protocol';

export interface SimulatedApp {
  clientId: string;
  secret: string;
  /** In PEM. */
  certificate?: string;
  roles: string[];
  /** An AADSTS code with which every sign-in is refused. */
  refusal?: number;
}

function rolesFor(access: 'Read' | 'ReadWrite'): string[] {
  const areas = new Set(COLLECTIONS.map(({ area }) => `DeviceManagement${area}.${access}.All`));
  return [...areas, 'Group.Read.All'];
}

export const READ_ROLES = rolesFor('Read');
export const READ_WRITE_ROLES = rolesFor('ReadWrite');

/** One directory's contents, and the switches that make it awkward. */
export class SimulatedTenant {
  readonly directoryId: string = randomUUID();
  readonly app: SimulatedApp = {
    clientId: randomUUID(),
    secret: `sim~${randomUUID()}`,
    roles: [...READ_WRITE_ROLES],
  };
  readonly groups = new Map<string, GraphObject>();
  readonly faults = new Faults();
  /** Every Graph call so far, batch items singly. */
  readonly calls: Call[] = [];

  /** The Graph host of the tenant's cloud, which a token request's scope must name. */
  graphHost = 'graph.microsoft.com';
  licensed = true;
  pageSize = 100;
  /** Starts every list with a page that has no entries, only a link. */
  emptyFirstPage = false;
  /** Honours `$top` on child collections. Whether Graph always does is not documented. */
  honoursTop = false;
  /** Answers 429 past this many Intune calls in 20 seconds. Microsoft's figure is 1,000. */
  callLimit = Infinity;

  private readonly collections = new Map<string, Map<string, GraphObject>>();

  constructor() {
    this.put('roleScopeTags', { id: '0', displayName: 'Default', isBuiltIn: true });
  }

  /** The stored objects, by id. They hold their child collections, and secrets in plain. */
  objects(collection: string): Map<string, GraphObject> {
    const { path } = collectionNamed(collection);
    const objects = this.collections.get(path) ?? new Map<string, GraphObject>();
    this.collections.set(path, objects);
    return objects;
  }

  /** Adds or replaces an object, as an administrator would in the portal. Returns its id. */
  put(collection: string, object: GraphObject): string {
    const id = typeof object.id === 'string' ? object.id : randomUUID();
    const now = new Date().toISOString();
    const stored: GraphObject = { createdDateTime: now, ...structuredClone(object), id };
    stored.lastModifiedDateTime = now;
    if (collection === 'configurationPolicies') {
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
}
