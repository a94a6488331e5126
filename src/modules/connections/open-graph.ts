import type { PolicyType } from '../../intune';
import type { Credential, GraphClient } from '../../microsoft';
import type { Services } from '../core';
import { RunStopped } from '../operations';
import { ConnectionProfile } from './connection.entity';

export interface OpenConnection {
  connection: ConnectionProfile;
  client: GraphClient;
}

/** For run handlers. Stops the run as blocked if the tenant is no longer connected. */
export async function openGraph(services: Services, tenantId: string): Promise<OpenConnection> {
  const connection = await services.db.manager.findOneBy(ConnectionProfile, { tenantId });
  if (!connection) throw new RunStopped('provider_connection_missing');
  const { cloud, directoryId, clientId, sealedCredential } = connection;
  const credential = JSON.parse(services.keyring.open(sealedCredential).toString()) as Credential;
  return {
    connection,
    client: services.graph.clientFor({ cloud, directoryId, clientId, credential }),
  };
}

export function typesToRead(
  connection: ConnectionProfile,
  wanted: readonly PolicyType[],
): PolicyType[] {
  return wanted.filter((type) => !connection.excludedPolicyTypes.includes(type.key));
}
