import ipaddr from 'ipaddr.js';
import { isWithin, type Address } from '../../../platform/outbound/addresses';

/** The rest of IPv6 is local, reserved, or a wrapping of an IPv4 address. */
const GLOBAL_IPV6 = '2000::/3';

/** Whether an alert may go to an IP address. `allowed` holds the operator's exceptions. */
export function mayConnect(text: string, protocol: string, allowed: readonly string[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  if (allowed.some((range) => isWithin(address, range))) return true;
  return protocol === 'https:' && isPublic(address);
}

function isPublic(address: Address): boolean {
  if (address.range() !== 'unicast') return false;
  return address.kind() === 'ipv4' || isWithin(address, GLOBAL_IPV6);
}
