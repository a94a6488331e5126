import type { GraphQLSchema } from 'graphql';
import type { FieldMiddleware } from './shield';

/** Shield guards each event but not the act of subscribing, so its rule is put there as well. */
export function guardSubscribing(schema: GraphQLSchema, shield: FieldMiddleware): void {
  for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
    const { subscribe } = field;
    const guard = shield.Subscription?.[field.name];
    if (!subscribe || typeof guard !== 'function') continue;
    field.subscribe = (parent, args, context, info) =>
      guard(subscribe as Parameters<typeof guard>[0], parent, args, context, info);
  }
}
