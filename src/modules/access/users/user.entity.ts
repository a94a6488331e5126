import { Directive, Field, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { DateTime, defineEnum, Node } from '../../core';

export enum UserKind {
  PERSON = 'PERSON',
  SERVICE_ACCOUNT = 'SERVICE_ACCOUNT',
}

defineEnum(UserKind, 'UserKind', 'What kind of caller a user is.', {
  PERSON: 'A person, who may belong to many workspaces.',
  SERVICE_ACCOUNT: 'A program, which belongs to the one workspace that created it.',
});

@Entity('users')
@Directive('@key(fields: "id")')
@ObjectType({ implements: Node, description: 'A person or a service account.' })
export class User implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  displayName!: string;

  @Column('text')
  @Field(() => UserKind, { description: 'Whether this is a person or a program.' })
  kind!: UserKind;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the user was created.' })
  createdAt!: Date;
}
