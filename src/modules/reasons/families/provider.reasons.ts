import type { GraphFailureCode } from '../../../microsoft';
import { DestinationKind } from '../../navigation';
import { instruction, link, misconfigured, prerequisite, transient } from '../translation';
import type { StepTemplate, Translation } from '../translation';

const atConnection = (label: string): StepTemplate =>
  link(label, DestinationKind.TENANT_CONNECTION);
const tryAgain = instruction('Try again in a few minutes');

export const providerReasons = {
  provider_secret_invalid: misconfigured(
    'Client secret is wrong',
    "Microsoft rejected the client secret. Often the secret's id was pasted instead of its value.",
    atConnection("Enter the client secret's value again"),
  ),
  provider_secret_expired: misconfigured(
    'Client secret has expired',
    'Microsoft no longer accepts the client secret, so nothing can be read from this tenant.',
    instruction('Create a new client secret in the app registration'),
    atConnection('Enter the new client secret'),
  ),
  provider_certificate_rejected: misconfigured(
    'Certificate was not accepted',
    'The app registration does not hold this certificate, or it has expired. ' +
      'A new certificate can take a few minutes to work.',
    instruction('Upload the certificate to the app registration'),
    atConnection('Verify the connection'),
  ),
  provider_app_not_found: prerequisite(
    'App is not known in this tenant',
    'Either the client id is wrong, or no administrator of the tenant has consented to the app.',
    atConnection('Check the client id and grant admin consent'),
  ),
  provider_consent_missing: prerequisite(
    'Admin consent is missing',
    'No administrator of the tenant has granted the app its permissions.',
    atConnection('Grant admin consent'),
  ),
  provider_app_disabled: misconfigured(
    'App is disabled',
    "The app has been switched off in the tenant's enterprise applications.",
    instruction('Enable the app for sign-in in the Entra admin center'),
  ),
  provider_tenant_not_found: misconfigured(
    'Tenant is unknown to Microsoft',
    'No directory has this id in the chosen cloud. It may be mistyped, or it may have been deleted.',
    atConnection('Check the directory id and the cloud'),
  ),
  provider_wrong_cloud: misconfigured(
    'Tenant is in another cloud',
    "The directory exists, but not in the connection's Microsoft cloud.",
    atConnection('Choose the right cloud'),
  ),
  provider_sign_in_blocked: misconfigured(
    'Sign-in is blocked',
    "One of the tenant's Conditional Access policies stops the app from signing in.",
    instruction("Allow the app's service principal in Conditional Access"),
  ),
  provider_sign_in_failed: misconfigured(
    'Sign-in failed',
    "Microsoft did not accept the connection's credentials.",
    atConnection('Review the connection'),
  ),
  provider_permission_missing: prerequisite(
    'Permission is missing',
    'The app lacks a Microsoft Graph permission. What it could not read is unknown, not empty.',
    atConnection('Grant the missing permissions'),
  ),
  provider_not_licensed: prerequisite(
    'Tenant has no Intune licence',
    'Microsoft says that the request does not apply to this tenant, which lacks the licence for it.',
    instruction('Assign an Intune licence in the tenant, or archive the tenant'),
  ),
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
    atConnection('Connect the tenant'),
  ),
  provider_approval_required: prerequisite(
    'A second administrator must approve',
    'The tenant uses Multi Admin Approval for this kind of change, so Microsoft did not apply it.',
    instruction('Make the change in the Intune admin center, where it can be approved'),
  ),
} satisfies Record<GraphFailureCode, Translation> & Record<string, Translation>;
