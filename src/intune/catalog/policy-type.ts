import type { JsonObject } from '../json';
import type { ActionLink } from '../writing/action-link';
import { DEFAULT_RECIPE, type WriteRecipe } from '../writing/recipe';
import type { ReferenceSite } from './reference-sites';

/** A foundation is something that policies refer to, such as a filter or a scope tag. */
export type Segment = 'policy' | 'foundation';

/** `partial` types have objects or parts that only an administrator can put back. */
export type RestoreMode = 'automatic' | 'partial' | 'manual';

/** How much harm a wrong restore could do. */
export type RestoreRisk = 'low' | 'medium' | 'high';

export interface GraphPermissions {
  read: readonly string[];
  write: readonly string[];
}

/** A collection below a policy that Graph leaves out of the policy itself. */
export interface ChildCollection {
  /** Where it goes in the payload, and its path below the policy. */
  property: string;
  query?: string;
  /** The policy's property that says how many there should be. */
  countProperty?: string;
  /** Only these subtypes have it. */
  subtypes?: RegExp;
  /** It points at other objects, one or many, of which only the ids are kept. */
  link?: 'one' | 'many';
  /** What is read below each of its entries. */
  children?: readonly ChildCollection[];
}

/** An object that only its parent's side links to, as a role does to its assignments. */
export interface ParentLink {
  type: string;
  /** The collection below the parent that lists the object. */
  collection: string;
  /** Where the parent's `{ id }` goes in the payload. */
  property: string;
}

/** A place in a payload that holds, or stands in for, a secret. */
export interface SecretSlot {
  /** Names the slot within its policy, whatever the order of lists. */
  path: string;
  holder: JsonObject;
  property: string;
  /** True if the property holds a stand-in and not the secret. */
  masked: boolean;
  /** For a secret inside a file: the property that holds the file. */
  file?: string;
  /** How Graph gives out the secret, below the policy's URL. Absent if it never does. */
  reveal?: { path: string; toStoredForm: (plainText: string) => string };
}

/** Everything that the product knows about one kind of Intune object. */
export interface PolicyType {
  key: string;
  label: string;
  category: string;
  segment: Segment;
  service: 'intune' | 'entra';
  /** Null where it differs from policy to policy. */
  platform: string | null;
  /** The collection, below Graph's `/beta`. */
  path: string;
  /** Its folder in IntuneManagement's layout, which types may share and a few subtypes leave. */
  exportFolder: string;
  permissions: GraphPermissions;
  nameProperty: string;
  /** Matches the `@odata.type` names that live in this collection. */
  odataTypes: RegExp;
  listQuery?: string;
  /** Set if the list leaves something out, so that each object is fetched by itself. */
  detail?: { query?: string; subtypes?: RegExp; holdsAssignments?: boolean };
  children: readonly ChildCollection[];
  parent?: ParentLink;
  actionLink?: ActionLink;
  /** Without these a payload is no more than a name. */
  requiredContent: readonly string[];
  assignable: boolean;
  /** Properties that Microsoft computes, besides those that every type has. */
  volatile: readonly string[];
  /**
   * Tokens, accounts and connector packages, which are neither compared nor sent across tenants.
   * It is tested against property names, and against each setting's definition id or OMA-URI.
   */
  tenantBound?: RegExp;
  /** True for an object that Microsoft supplies and maintains. */
  isBuiltIn?: (payload: JsonObject) => boolean;
  /** True for an object that every tenant has, and can change but not delete. */
  isTenantDefault?: (payload: JsonObject) => boolean;
  /** True for a listed object that is Microsoft's and that the tenant does not use. */
  isUnused?: (listed: JsonObject) => boolean;
  secretSlots?: (payload: JsonObject) => SecretSlot[];
  /** Whether its files and free-form settings are searched for keys. */
  hidesEmbeddedSecrets: boolean;
  /** Where its payload points at other objects. Scope tags and assignments need no mention. */
  references: readonly ReferenceSite[];
  /** Whether it can point at anything besides scope tags. */
  supportsDependencies: boolean;
  restoreMode: RestoreMode;
  risk: RestoreRisk;
  write: WriteRecipe;
}

type Stated =
  'label' | 'category' | 'path' | 'exportFolder' | 'permissions' | 'odataTypes' | 'risk';

export type PolicyTypeEntry = Pick<PolicyType, Stated> &
  Partial<Omit<PolicyType, 'write' | 'supportsDependencies'>> & { write?: Partial<WriteRecipe> };

export function definePolicyType(entry: PolicyTypeEntry): PolicyType {
  const { assignable = true, references = [] } = entry;
  return {
    key: entry.path.slice(entry.path.lastIndexOf('/') + 1),
    segment: 'policy',
    service: 'intune',
    platform: null,
    nameProperty: 'displayName',
    children: [],
    requiredContent: [],
    volatile: [],
    restoreMode: 'automatic',
    hidesEmbeddedSecrets: true,
    ...entry,
    assignable,
    references,
    supportsDependencies: assignable || references.length > 0,
    write: { ...DEFAULT_RECIPE, ...entry.write },
  };
}

export function intunePermissions(
  area: 'Configuration' | 'Apps' | 'ServiceConfig' | 'RBAC' | 'ManagedDevices' | 'Scripts',
): GraphPermissions {
  return {
    read: [`DeviceManagement${area}.Read.All`],
    write: [`DeviceManagement${area}.ReadWrite.All`],
  };
}
