import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { urlOf } from './build-destination';
import { Destination } from './destination.type';

@Resolver(() => Destination)
export class DestinationResolver {
  @FieldResolver(() => String, { nullable: true, description: 'The address. Null when disabled.' })
  url(@Root() destination: Destination, @Ctx() context: Context): string | null {
    return urlOf(context, destination);
  }
}
