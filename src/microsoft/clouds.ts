export enum MicrosoftCloud {
  GLOBAL = 'GLOBAL',
  US_GOV = 'US_GOV',
  US_GOV_DOD = 'US_GOV_DOD',
  CHINA = 'CHINA',
}

export interface Origins {
  login: string;
  graph: string;
}

export const CLOUD_ORIGINS: Record<MicrosoftCloud, Origins> = {
  GLOBAL: { login: 'https://login.microsoftonline.com', graph: 'https://graph.microsoft.com' },
  US_GOV: { login: 'https://login.microsoftonline.us', graph: 'https://graph.microsoft.us' },
  US_GOV_DOD: {
    login: 'https://login.microsoftonline.us',
    graph: 'https://dod-graph.microsoft.us',
  },
  CHINA: {
    login: 'https://login.chinacloudapi.cn',
    graph: 'https://microsoftgraph.chinacloudapi.cn',
  },
};

export interface AppInTenant {
  cloud: MicrosoftCloud;
  directoryId: string;
  clientId: string;
}

export function scopeOf(cloud: MicrosoftCloud): string {
  return `${CLOUD_ORIGINS[cloud].graph}/.default`;
}

/** This form names no redirect URI: Entra uses one of the app registration's own. */
export function adminConsentUrl({ cloud, directoryId, clientId }: AppInTenant): string {
  const query = new URLSearchParams({ client_id: clientId }).toString();
  return `${CLOUD_ORIGINS[cloud].login}/${encodeURIComponent(directoryId)}/adminconsent?${query}`;
}
