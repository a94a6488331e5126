import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { MicrosoftCloud } from '../../microsoft';
import { DateTime } from '../core';
import { RunPayload } from '../operations';
import { TenantPayload, TenantTarget } from '../tenants';
import { ConnectionProfile } from './connection.entity';

@InputType({ description: 'Input of `connectTenant`. Give a secret, or a certificate and key.' })
export class ConnectTenantInput extends TenantTarget {
  @Field(() => String, { description: "The app registration's client id." })
  clientId!: string;

  @Field(() => String, { nullable: true, description: "A client secret's value, not its id." })
  clientSecret?: string | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When the client secret expires. Give it to be warned 30 days before.',
  })
  clientSecretExpiresAt?: Date | null;

  @Field(() => String, { nullable: true, description: 'An X.509 certificate in PEM.' })
  certificate?: string | null;

  @Field(() => String, { nullable: true, description: 'Its RSA key in PEM, with no passphrase.' })
  privateKey?: string | null;

  @Field(() => MicrosoftCloud, {
    nullable: true,
    description: 'Where the tenant lives. If not given, as before, or else `GLOBAL`.',
  })
  cloud?: MicrosoftCloud | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Catalog types never to read. If not given, as before, or else none.',
  })
  excludedPolicyTypes?: string[] | null;
}

@InputType({ description: 'Input of `updateConnection`. What is omitted is kept.' })
export class UpdateConnectionInput extends TenantTarget {
  @Field(() => [String], {
    nullable: true,
    description: 'Catalog types never to read. Empty reads them all.',
  })
  excludedPolicyTypes?: string[] | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When the client secret expires. Null forgets it.',
  })
  clientSecretExpiresAt?: Date | null;
}

@InputType({ description: 'Input of `verifyConnection`.' })
export class VerifyConnectionInput extends TenantTarget {}

@InputType({ description: 'Input of `disconnectTenant`.' })
export class DisconnectTenantInput extends TenantTarget {}

@ObjectType({ description: 'Result of `connectTenant`.' })
export class ConnectTenantPayload extends RunPayload {
  @Field(() => ConnectionProfile, { nullable: true, description: 'The unverified connection.' })
  connection!: ConnectionProfile;
}

@ObjectType({ description: 'Result of `updateConnection`.' })
export class UpdateConnectionPayload extends ConnectTenantPayload {}

@ObjectType({ description: 'Result of `verifyConnection`.' })
export class VerifyConnectionPayload extends RunPayload {}

@ObjectType({ description: 'Result of `disconnectTenant`.' })
export class DisconnectTenantPayload extends TenantPayload {
  @Field(() => ID, { nullable: true, description: 'The id of the connection that is gone.' })
  deletedConnectionProfileId!: string;
}
