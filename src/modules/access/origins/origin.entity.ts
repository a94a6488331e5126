import { Field, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';

/** Who made a way in, and with which token. Users and tokens are never deleted. */
@ObjectType()
export abstract class Origin {
  @Column('uuid', { nullable: true })
  creatorId!: string | null;

  @Column('text', { nullable: true })
  @Field(() => String, {
    nullable: true,
    description: 'Who made it, as they were called at the time. Null if that is not known.',
  })
  createdBy!: string | null;

  @Column('uuid', { nullable: true })
  createdWithId!: string | null;
}
