import { request } from 'undici';

interface Answer<Data> {
  data?: Data;
  errors?: unknown[];
}

/** Sends GraphQL over HTTP, and takes any error for a failure, so that none is ever timed. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly token?: string,
  ) {}

  async send<Data>(query: string, variables: object = {}): Promise<Data> {
    const authorization = this.token && { authorization: `Bearer ${this.token}` };
    const response = await request(this.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...authorization },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.body.json()) as Answer<Data>;
    if (errors || !data) throw new Error(`The request failed: ${JSON.stringify(errors)}`);
    return data;
  }

  /** Runs `name(input:)` and returns the `selection` of its payload. */
  async mutate<Payload>(name: string, input: object, selection = ''): Promise<Payload> {
    const inputType = `${name.charAt(0).toUpperCase()}${name.slice(1)}Input`;
    const { payload } = await this.send<{ payload: Payload & { userErrors: unknown[] } }>(
      `mutation ($input: ${inputType}!) {
        payload: ${name}(input: $input) { ${selection} userErrors { code field message } }
      }`,
      { input },
    );
    if (payload.userErrors.length > 0) {
      throw new Error(`${name} was refused: ${JSON.stringify(payload.userErrors)}`);
    }
    return payload;
  }
}
