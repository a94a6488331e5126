import { DestinationKind } from '../../navigation';
import { informational, instruction, link, prerequisite } from '../translation';

export const inventoryReasons = {
  policy_type_excluded: informational(
    'Left out on purpose',
    "The tenant's connection leaves this policy type out, so it is not read.",
  ),
  policy_type_not_requested: prerequisite(
    'Not part of this sync',
    'The sync was asked for other policy types, so it says nothing of this one.',
    instruction('Run an inventory sync for all types'),
  ),
  policy_type_not_licensed: informational(
    'Not licensed',
    'The tenant has no licence for this policy type, so there is nothing to read.',
  ),
  policy_types_all_excluded: prerequisite(
    'Nothing left to read',
    "The tenant's connection leaves out every policy type that was asked for.",
    link('Review the types that the connection leaves out', DestinationKind.TENANT_CONNECTION),
  ),
};
