import { Field, ID, ObjectType } from 'type-graphql';
import { DestinationKind } from './routes';

@ObjectType({ description: 'Where to go next, ready to render as a link or a disabled control.' })
export class Destination {
  @Field(() => DestinationKind, { description: 'The screen that it opens.' })
  kind!: DestinationKind;

  @Field(() => String, { description: "The link's text." })
  label!: string;

  @Field(() => Boolean, { description: 'True if the viewer may not open it.' })
  disabled!: boolean;

  @Field(() => String, { nullable: true, description: 'Why it is disabled.' })
  helperText!: string | null;

  @Field(() => ID, {
    nullable: true,
    description: 'The id of the one record that it opens. Null for a list, and when disabled.',
  })
  recordId!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The reason code that the screen is expected to confirm.',
  })
  reason!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Pass to `Tenant.arrivalContext` to learn why the viewer came. It grants nothing.',
  })
  arrivalToken!: string | null;

  workspaceId!: string;
  tenantId!: string | null;

  /** The module that owns the list exposes this as a typed field. */
  filter!: object | null;

  /** The list's order field, if it is not the default. */
  order!: string | null;
}
