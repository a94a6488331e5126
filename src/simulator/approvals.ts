import { randomUUID } from 'node:crypto';
import { intuneError, type Answer, type Call } from './protocol';

const JUSTIFICATION = 'x-msft-approval-justification';
const CODE = 'x-msft-approval-code';

/** Multi Admin Approval: each Intune write waits for a second administrator. */
export class Approvals {
  required = false;

  private readonly requests = new Map<string, { write: string; approved: boolean }>();

  approveAll(): void {
    for (const request of this.requests.values()) request.approved = true;
  }

  refusalOf({ method, path, headers }: Call): Answer | undefined {
    if (!this.required) return undefined;
    const write = `${method} ${path}`;
    const given = headers[CODE] ?? '';
    const request = this.requests.get(given);
    if (request?.write === write) {
      return request.approved ? void this.requests.delete(given) : awaitingApproval(given);
    }
    if (!headers[JUSTIFICATION]) {
      return intuneError(400, 'BadRequest', `Header '${JUSTIFICATION}' is required.`);
    }
    const code = randomUUID();
    this.requests.set(code, { write, approved: false });
    return awaitingApproval(code);
  }
}

function awaitingApproval(code: string): Answer {
  const refusal = intuneError(412, 'BadRequest', `Approval is required. Resend with '${CODE}'.`);
  return { ...refusal, headers: { [CODE]: code } };
}
