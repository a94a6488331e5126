import type { PolicyType } from '../../intune';
import type { Credential, GraphClient } from '../../microsoft';
import type { Services } from '../core';
import { RunStopped } from '../operations';
import { ConnectionProfile } from './connection.entity';
import type { SignIn } from './fallback';

export interface OpenConnection {
  connection: ConnectionProfile;
  client: GraphClient;
}

/** For run handlers. Stops the run as blocked if the tenant is no longer connected. */
export async function openGraph(services: Services, tenantId: string): Promise<OpenConnection> {
  const connection = await services.db.manager.findOneBy(ConnectionProfile, { tenantId });
  if (!connection) throw new RunStopped('provider_connection_missing');
  return { connection, client: clientFor(services, connection) };
}

export function clientFor(
  { graph, keyring }: Services,
  { cloud, directoryId, clientId, sealedCredential }: SignIn & { directoryId: string },
): GraphClient {
  const credential = JSON.parse(keyring.open(sealedCredential).toString()) as Credential;
  return graph.clientFor({ cloud, directoryId, clientId, credential });
}

export function typesToRead(
  connection: ConnectionProfile,
  wanted: readonly PolicyType[],
): PolicyType[] {
  return wanted.filter((type) => !connection.excludedPolicyTypes.includes(type.key));
}
