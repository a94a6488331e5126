import { z } from 'zod';
import { findPolicyType, POLICY_TYPES } from '../../intune';

/** Catalog keys, sorted and each once. */
export const policyTypeKeysSchema = z
  .array(
    z.string().refine(findPolicyType, {
      error: ({ input }) => `is not a catalog type: "${String(input).slice(0, 80)}"`,
    }),
    'must be a list',
  )
  .transform((keys) => [...new Set(keys)].sort());

/** The types that some work covers. Null stands for every type, later ones too. */
export const policyTypesSchema = policyTypeKeysSchema
  .refine((keys) => keys.length > 0, 'must name a type; omit it for all')
  .nullish()
  .transform((keys) => keys ?? null);

/** The scope of work on these types. It is null, for all, if they are the whole catalog. */
export function scopeOfTypes(keys: readonly string[] | null): string[] | null {
  return !keys || POLICY_TYPES.every(({ key }) => keys.includes(key)) ? null : [...keys];
}
