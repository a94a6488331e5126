export { adminConsentUrl, MicrosoftCloud } from './clouds';
export { inspectCertificate, InvalidCertificate, type Credential } from './credential';
export { GraphFailure, orFailure, type GraphFailureCode } from './failure';
export { GraphGateway, type GatewayOptions } from './gateway';
export type { GraphClient } from './graph-client';
export type { PolicyReading } from './reading/read-policy';
export { readTenant, type ReadingProgress, type TypeReading } from './reading/read-tenant';
export type { Timer } from './timer';
