import { registerEnumType } from 'type-graphql';

/** Registers an enum; the compiler insists on a description for each value. */
export function defineEnum<Values extends Record<string, string>>(
  values: Values,
  name: string,
  description: string,
  descriptions: Record<keyof Values, string>,
): void {
  const valuesConfig = Object.fromEntries(
    Object.entries<string>(descriptions).map(([key, text]) => [key, { description: text }]),
  );
  registerEnumType<Record<string, string>>(values, { name, description, valuesConfig });
}
