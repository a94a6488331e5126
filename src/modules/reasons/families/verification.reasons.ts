import { DestinationKind } from '../../navigation';
import { permissionMissing } from '../permission-missing';
import { instruction, link, misconfigured, prerequisite, type StepTemplate } from '../translation';

const atConnection = (label: string): StepTemplate =>
  link(label, DestinationKind.TENANT_CONNECTION);

const thenVerify = atConnection('Then verify the connection');

/** Microsoft's refusals of the connection itself. Any run can meet one. */
export const verificationReasons = {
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
    thenVerify,
  ),
  provider_consent_missing: prerequisite(
    'Admin consent is missing',
    'No administrator of the tenant has granted the app its permissions.',
    atConnection('Grant admin consent'),
    thenVerify,
  ),
  provider_app_disabled: misconfigured(
    'App is disabled',
    "The app has been switched off in the tenant's enterprise applications.",
    instruction('Enable the app for sign-in in the Entra admin center'),
    thenVerify,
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
    thenVerify,
  ),
  provider_sign_in_failed: misconfigured(
    'Sign-in failed',
    "Microsoft did not accept the connection's credentials.",
    atConnection('Review the connection'),
  ),
  provider_permission_missing: permissionMissing([]),
  provider_not_licensed: prerequisite(
    'Tenant has no Intune licence',
    'Microsoft says that the request does not apply to this tenant, which lacks the licence for it.',
    instruction('Assign an Intune licence in the tenant, or archive the tenant'),
    thenVerify,
  ),
};
