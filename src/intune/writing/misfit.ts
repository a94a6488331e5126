import type { JsonObject } from '../json';

/** Something in a payload that Microsoft will not, or may not, take as it is. */
export interface Misfit {
  /**
   * `refused`: the policy cannot be written. `doubtful`: a write may be refused. `manual`: that
   * part is left for an administrator. `adapted`: the nearest value that Microsoft takes stands in.
   * `migrated`: the tenant may have the policy already, as another type.
   */
  kind: 'refused' | 'doubtful' | 'manual' | 'adapted' | 'migrated';
  message: string;
  /** Set if the tenant's value of this property is already as near as Microsoft allows. */
  settledProperty?: string;
}

export interface Fitted {
  payload: JsonObject;
  misfits: Misfit[];
}

export interface FitContext {
  /** Null for a policy that is yet to be created. */
  live: JsonObject | null;
  now: Date;
}
