import type { RequestHandler } from 'express';

export const OPENING_QUERY = `# Which tenants have a backup that can be trusted? Press the play button.
# It needs {"Authorization": "Bearer <token>"} under Headers, below.
query BackupHealthOfMyTenants {
  viewer {
    workspaces {
      nodes {
        name
        tenants {
          nodes {
            name
            backupHealth {
              posture
              headline
              supportingMessage
            }
          }
        }
      }
    }
  }
}
`;

// A token in the URL's fragment never reaches a server or a log. It fills in the header once.
const TAKE_TOKEN = `<script>
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) history.replaceState(null, '', location.pathname);
  const withToken = (options) => ({
    ...options,
    headers: JSON.stringify({ Authorization: 'Bearer ' + (token ?? '<token>') }, null, 2),
  });
</script>`;

const POLICY =
  "default-src 'self' data: blob:; script-src 'unsafe-inline' 'unsafe-eval' blob:; " +
  "style-src 'unsafe-inline'; frame-ancestors 'none'";

/** The page is 9 MB with everything inlined, so it is built only when someone asks for it. */
async function renderPage(): Promise<string> {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  const options = {
    title: 'TenantAtlas',
    defaultQuery: OPENING_QUERY,
    defaultEditorToolsVisibility: 'headers' as const,
  };
  return renderGraphiQL(options)
    .replace('<div id="root"></div>', (root) => root + TAKE_TOKEN)
    .replace(JSON.stringify(options), (json) => `withToken(${json})`);
}

export function graphiql(): RequestHandler {
  let page: Promise<string> | undefined;
  return async (request, response, next) => {
    if (!request.get('accept')?.includes('text/html')) return next();
    page ??= renderPage();
    response
      .set('content-security-policy', POLICY)
      .type('html')
      .send(await page);
  };
}
