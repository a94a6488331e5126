import { useReactiveVar } from '@apollo/client/react';
import { Suspense } from 'react';
import { isRouteErrorResponse, Outlet, ScrollRestoration, useRouteError } from 'react-router';
import { pendingRequests } from '../api/client';
import { signOut } from '../api/session';

/** Screens suspend. The router keeps the previous one in view until the next has its data. */
export function Loading() {
  return (
    <>
      <BusyBar />
      <Suspense fallback={<p className="alone muted">Loading…</p>}>
        <Outlet />
      </Suspense>
      <ScrollRestoration />
    </>
  );
}

function BusyBar() {
  const isBusy = useReactiveVar(pendingRequests) > 0;
  return isBusy && <div className="busy" role="progressbar" aria-label="Loading" />;
}

export function Failure() {
  return (
    <main className="alone card">
      <title>TenantAtlas</title>
      <h1>This screen cannot be shown</h1>
      <p role="alert">{messageOf(useRouteError())}</p>
      <div className="row">
        <button className="primary" onClick={() => location.reload()}>
          Try again
        </button>
        <a className="button" href="/">
          Go to the start
        </a>
        <button onClick={signOut}>Sign out</button>
      </div>
    </main>
  );
}

function messageOf(error: unknown): string {
  if (isRouteErrorResponse(error)) return 'There is nothing at this address.';
  return error instanceof Error ? error.message : String(error);
}
