import { Field, Int, ObjectType } from 'type-graphql';
import { Destination } from '../../navigation';

@ObjectType({ description: 'One value that a list of tenants can be filtered by.' })
export class TenantFacetOption {
  @Field(() => String, { description: 'The value, in words.' })
  label!: string;

  @Field(() => Int, { description: 'How many tenants have it and pass the other facets.' })
  count!: number;

  @Field(() => Boolean, { description: 'Whether the filter holds it.' })
  isSelected!: boolean;

  @Field(() => Destination, { description: 'The same list, with this value switched on or off.' })
  destination!: Destination;
}

@ObjectType({ description: 'One condition of `TenantFilter`, ready to render as a row of links.' })
export class TenantFacet {
  @Field(() => String, { description: 'The field of `TenantFilter` that it sets.' })
  filterField!: string;

  @Field(() => String, { description: 'Its heading.' })
  label!: string;

  @Field(() => [TenantFacetOption], {
    description: 'The values that are selected or that some tenant has, worst first.',
  })
  options!: TenantFacetOption[];
}
