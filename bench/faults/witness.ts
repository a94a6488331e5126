import { request } from 'undici';
import { SECOND } from '../../src/platform/clock';
import { messageOf } from '../../src/platform/errors';

const PATIENCE_MS = 30 * SECOND;

interface Answer<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export interface Complaint {
  sentAt: number;
  answeredAt: number;
  code: string;
  message: string;
}

/** A client that carries on after any error, and keeps each for the checks. */
export class Witness {
  readonly complaints: Complaint[] = [];
  requestCount = 0;

  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  /** Null after an error. */
  async send<Data>(query: string, variables: object): Promise<Data | null> {
    const answer = await this.post<Answer<Data>>('/graphql', JSON.stringify({ query, variables }));
    return answer?.data ?? null;
  }

  /** Returns the `selection` of the payload, whose fields are null after a refusal. */
  async mutate<Payload>(name: string, input: object, selection = ''): Promise<Payload | null> {
    const inputType = `${name.charAt(0).toUpperCase()}${name.slice(1)}Input`;
    const data = await this.send<{ payload: Payload }>(
      `mutation ($input: ${inputType}!) {
        payload: ${name}(input: $input) { ${selection} userErrors { code } }
      }`,
      { input },
    );
    return data?.payload ?? null;
  }

  async upload(content: string): Promise<string | undefined> {
    return (await this.post<{ id: string }>('/uploads', content))?.id;
  }

  private async post<Body>(path: string, body: string): Promise<Body | null> {
    this.requestCount++;
    const sentAt = Date.now();
    const complain = (code: string, message: string): null => {
      this.complaints.push({ sentAt, answeredAt: Date.now(), code, message });
      return null;
    };
    try {
      const response = await request(new URL(path, this.url), {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `Bearer ${this.token}` },
        body,
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      const answer = (await response.body.json()) as Body & Answer<unknown>;
      for (const { extensions, message } of answer.errors ?? []) {
        complain(extensions?.code ?? 'no code', message);
      }
      return answer.errors ? null : answer;
    } catch (error) {
      return complain('no answer', messageOf(error));
    }
  }
}
