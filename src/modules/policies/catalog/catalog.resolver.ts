import { Query, Resolver } from 'type-graphql';
import { POLICY_TYPES } from '../../../intune';
import { CatalogPolicyType } from './catalog.type';
import { describeType } from './describe-type';

@Resolver()
export class CatalogResolver {
  @Query(() => [CatalogPolicyType], { description: 'Every kind of object that is backed up.' })
  policyTypes(): CatalogPolicyType[] {
    return POLICY_TYPES.map(describeType);
  }
}
