import { instruction, misconfigured, transient } from '../translation';

export const alertReasons = {
  alert_address_refused: misconfigured(
    'Address is not allowed',
    'Alerts go only to public addresses over https, so no connection was made.',
    instruction("Use a public https address, or ask the server's operator to allow this one"),
  ),
  alert_redirected: misconfigured(
    'Receiver answered with a redirect',
    'Redirects are not followed, so the alert did not arrive.',
    instruction('Give the destination its final address, then retry the delivery'),
  ),
  alert_rejected: misconfigured(
    'Receiver rejected the alert',
    'The webhook may have been removed, or may expect another signing secret.',
    instruction("Check the destination's address and secret, then retry the delivery"),
  ),
  alert_destination_deleted: misconfigured(
    'Destination was deleted',
    'The alert was still waiting when its destination was deleted, so it did not arrive.',
    instruction('Pass the alert on yourself if it still matters'),
  ),
  alert_receiver_unavailable: transient(
    'Receiver could not take the alert',
    'It answered that it is busy or has a fault.',
    instruction('Check the receiver, and retry the delivery if it has failed for good'),
  ),
  alert_proxy_failed: transient(
    'Proxy did not pass the alert on',
    "The server's outbound proxy could not be reached, wants other credentials, or did not connect to the receiver.",
    instruction(
      "Ask the server's operator to check the proxy, and retry the delivery if it has failed for good",
    ),
  ),
  alert_receiver_unreachable: transient(
    'Receiver could not be reached',
    'Its name was not found, the connection or its certificate failed, or it did not answer in time.',
    instruction('Check the address, and retry the delivery if it has failed for good'),
  ),
};
