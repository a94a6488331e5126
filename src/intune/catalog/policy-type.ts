import type { JsonObject } from '../json';

/** A foundation is something that policies refer to, such as a filter or a scope tag. */
export type Segment = 'policy' | 'foundation';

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
}

/** A place in a payload that holds, or stands in for, a secret. */
export interface SecretSlot {
  /** Names the slot within its policy, whatever the order of lists. */
  path: string;
  holder: JsonObject;
  property: string;
  /** True if the property holds a stand-in and not the secret. */
  masked: boolean;
  /** How Graph gives out the secret, below the policy's URL. Absent if it never does. */
  reveal?: { path: string; toStoredForm: (plainText: string) => string };
}

/** Everything that the product knows about one kind of Intune object. */
export interface PolicyType {
  key: string;
  label: string;
  category: string;
  segment: Segment;
  /** Null where it differs from policy to policy. */
  platform: string | null;
  /** The collection, below Graph's `/beta`. */
  path: string;
  permissions: GraphPermissions;
  nameProperty: string;
  /** Matches the `@odata.type` names that live in this collection. */
  odataTypes: RegExp;
  listQuery?: string;
  children: readonly ChildCollection[];
  /** Without these a payload is no more than a name. */
  requiredContent: readonly string[];
  assignable: boolean;
  /** Properties that Microsoft computes, besides those that every type has. */
  volatile: readonly string[];
  secretSlots?: (payload: JsonObject) => SecretSlot[];
}

type Defaulted = 'key' | 'segment' | 'platform' | 'nameProperty' | 'children' | 'requiredContent';

export type PolicyTypeEntry = Omit<PolicyType, Defaulted | 'assignable' | 'volatile'> &
  Partial<PolicyType>;

export function definePolicyType(entry: PolicyTypeEntry): PolicyType {
  return {
    key: entry.path.slice(entry.path.lastIndexOf('/') + 1),
    segment: 'policy',
    platform: null,
    nameProperty: 'displayName',
    children: [],
    requiredContent: [],
    assignable: true,
    volatile: [],
    ...entry,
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
