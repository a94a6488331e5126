import { DestinationKind } from '../../navigation';
import { instruction, link, misconfigured, prerequisite, transient } from '../translation';

const tryAgain = instruction('Try again in a few minutes');

export const providerReasons = {
  provider_throttled: transient(
    'Microsoft is throttling requests',
    'Microsoft kept asking for fewer requests, even after waiting as long as it asked.',
    tryAgain,
    instruction('Look for other tools that read this tenant at the same time'),
  ),
  provider_unavailable: transient(
    'Microsoft did not answer',
    'Requests timed out or failed, and so did their retries.',
    tryAgain,
    instruction("Check Microsoft's service health and this server's network"),
  ),
  provider_not_found: transient(
    'Not found at Microsoft',
    'Microsoft did not find something that was asked for. It may have been deleted meanwhile.',
    tryAgain,
  ),
  provider_request_rejected: misconfigured(
    'Microsoft refused a request',
    'Microsoft Graph called a request invalid, so trying again is unlikely to help.',
    instruction("Read Microsoft's message among the run's failures"),
  ),
  provider_response_invalid: transient(
    'Answer could not be used',
    'An answer was cut off, malformed or pointed at another host, so it was not trusted.',
    tryAgain,
    instruction('Check any proxy between this server and Microsoft'),
  ),
  provider_connection_missing: prerequisite(
    'Tenant is not connected',
    'There are no credentials with which to read this tenant.',
    link('Connect the tenant', DestinationKind.TENANT_CONNECTION),
  ),
  provider_not_in_cloud: misconfigured(
    'Not available in this cloud',
    "Microsoft does not offer this policy type in the tenant's cloud.",
    instruction('Leave the type out'),
  ),
  provider_write_restricted: misconfigured(
    'Microsoft keeps this change from the app',
    'The app has the permission, so the change needs a signed-in administrator or a further licence.',
    instruction('Make the change in the Intune admin center'),
  ),
  provider_approval_required: prerequisite(
    'A second administrator must approve',
    'The tenant uses Multi Admin Approval for this kind of change, so Microsoft did not apply it.',
    instruction('Make the change in the Intune admin center, where it can be approved'),
  ),
};
