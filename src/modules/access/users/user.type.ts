import { Field, InputType, ObjectType } from 'type-graphql';
import { Payload } from '../../core';
import { User } from './user.entity';

@InputType({ description: 'Input of `updateViewer`.' })
export class UpdateViewerInput {
  @Field(() => String, { description: 'The name to show, also on reports. Up to 200 characters.' })
  displayName!: string;
}

@ObjectType({ description: 'Result of `updateViewer`.' })
export class UpdateViewerPayload extends Payload {
  @Field(() => User, { nullable: true, description: 'The viewer as they are now.' })
  viewer!: User;
}
