import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, PrimaryColumn, Unique } from 'typeorm';
import { MicrosoftCloud } from '../../microsoft';
import { BelongsToTenant, DateTime, defineEnum, Node } from '../core';

defineEnum(MicrosoftCloud, 'MicrosoftCloud', 'The Microsoft cloud that a tenant lives in.', {
  GLOBAL: 'The worldwide cloud, GCC included.',
  US_GOV: 'US Government GCC High.',
  US_GOV_DOD: 'US Government DoD.',
  CHINA: 'China, operated by 21Vianet.',
});

export enum CredentialKind {
  CLIENT_SECRET = 'CLIENT_SECRET',
  CERTIFICATE = 'CERTIFICATE',
}

defineEnum(CredentialKind, 'CredentialKind', 'How a connection proves who it is.', {
  CLIENT_SECRET: 'With a client secret.',
  CERTIFICATE: 'With a certificate and its private key.',
});

export enum ConnectionStatus {
  UNVERIFIED = 'UNVERIFIED',
  VERIFIED = 'VERIFIED',
  INCOMPLETE = 'INCOMPLETE',
  FAILED = 'FAILED',
}

defineEnum(ConnectionStatus, 'ConnectionStatus', 'How a connection was last seen to work.', {
  UNVERIFIED: 'These credentials have not been checked yet.',
  VERIFIED: 'It signed in, and has every permission that a backup needs.',
  INCOMPLETE: 'It signed in, but some permissions are missing or could not be confirmed.',
  FAILED: 'It could not read the tenant.',
});

@Entity('provider_connections')
@BelongsToTenant()
@Unique('provider_connections_one_per_tenant', ['tenantId'])
// Pins the tenant's directory id, so that nobody can aim a stored secret at another directory.
@ForeignKey('Tenant', ['tenantId', 'directoryId'], ['id', 'externalId'], {
  name: 'tenants_directory_in_use',
})
@ObjectType({
  implements: Node,
  description: 'The app registration that reads a tenant. Its secret is never given back.',
})
export class ConnectionProfile implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('text')
  directoryId!: string;

  @Column('text')
  @Field(() => MicrosoftCloud, { description: 'Where the tenant lives.' })
  cloud!: MicrosoftCloud;

  @Column('text')
  @Field(() => String, { description: "The app registration's client id." })
  clientId!: string;

  @Column('text')
  @Field(() => CredentialKind, { description: 'How it signs in.' })
  credentialKind!: CredentialKind;

  @Column('bytea')
  sealedCredential!: Buffer;

  /** The `SignIn` that was replaced, until a check has shown that the new one works. */
  @Column('bytea', { nullable: true })
  sealedFallback!: Buffer | null;

  @Column('text', { array: true, default: '{}' })
  @Field(() => [String], { description: 'Catalog types that are left out on purpose.' })
  excludedPolicyTypes!: string[];

  /** Rises with each change, so that a late verdict on what was there before is dropped. */
  @Column('int')
  revision!: number;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: "The certificate's SHA-1 thumbprint." })
  certificateThumbprint!: string | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When the certificate expires.' })
  certificateExpiresAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, {
    nullable: true,
    description: 'When the client secret expires, if that was given. Microsoft does not say.',
  })
  clientSecretExpiresAt!: Date | null;

  @Column('text')
  @Field(() => ConnectionStatus, { description: 'What the latest check, or a later run, found.' })
  status!: ConnectionStatus;

  /** When `status` last changed. It tells one spell of trouble from the next. */
  @Column('timestamptz', { nullable: true })
  statusChangedAt!: Date | null;

  @Column('text', { nullable: true })
  reasonCode!: string | null;

  @Column('text', { array: true, nullable: true })
  @Field(() => [String], {
    nullable: true,
    description: 'The Graph permissions that it had at the latest check. Null if unknown.',
  })
  grantedPermissions!: string[] | null;

  @Column('text', { array: true, nullable: true })
  @Field(() => [String], {
    nullable: true,
    description:
      'The Graph permissions that the latest check, or a later run, lacked. Null if unknown.',
  })
  missingPermissions!: string[] | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When `status` was found.' })
  checkedAt!: Date | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When the credential was entered.' })
  connectedAt!: Date;
}
