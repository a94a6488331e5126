import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';

/** Who a user is at a sign-in service. An e-mail address is no part of it: those get reassigned. */
@Entity('user_identities')
@ForeignKey('User', ['userId'], ['id'])
export class UserIdentity {
  @PrimaryColumn('text')
  issuer!: string;

  @PrimaryColumn('text')
  subject!: string;

  @Column('uuid')
  userId!: string;
}
