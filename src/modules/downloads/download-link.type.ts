import { Field, ObjectType } from 'type-graphql';
import { DateTime } from '../core';

@ObjectType({
  description:
    'Fetches a file without a token, so treat it as a secret. It works only while the user who ' +
    'asked for it may still have the file, and ends when one of their API tokens does.',
})
export class DownloadLink {
  @Field(() => String, { description: "The path to GET, on this API's own origin." })
  url!: string;

  @Field(() => DateTime, { description: 'When it stops working.' })
  expiresAt!: Date;
}
