import { Arg } from 'type-graphql';

/** A mutation's one argument. */
export function Input(type: () => new () => object): ParameterDecorator {
  return Arg('input', type, { description: 'What to act on, and how.' }) as ParameterDecorator;
}
