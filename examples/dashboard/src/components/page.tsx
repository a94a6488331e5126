import { useEffect, useRef, type ReactNode } from 'react';
import { matchPath, useLocation } from 'react-router';
import type { LinkFragment, TenantFrameFragment, WorkspaceFrameFragment } from '../api/generated';
import { signOut } from '../api/session';
import { Time } from './elements';
import { Link } from './link';

interface Props {
  title: string;
  subtitle?: ReactNode;
  actions?: ReactNode;
  tenant?: TenantFrameFragment;
  workspace?: WorkspaceFrameFragment;
  children: ReactNode;
}

export function Page({ tenant, workspace = tenant?.workspace, ...page }: Props) {
  const { pathname, search } = useLocation();
  const heading = useRef<HTMLHeadingElement>(null);
  // A screen reader announces the new screen, and Tab goes on from its top.
  useEffect(() => heading.current?.focus({ preventScroll: true }), [pathname]);

  return (
    <div className="page">
      <title>{`${page.title} · TenantAtlas`}</title>
      <aside>
        <strong className="brand">TenantAtlas</strong>
        {workspace && <Menu name={workspace.name} links={workspace.navigation} />}
        {tenant && <Menu name={tenant.name} links={tenant.navigation} />}
        <button onClick={signOut}>Sign out</button>
      </aside>
      <main key={pathname} data-address={pathname + search}>
        <header>
          <div>
            <h1 ref={heading} tabIndex={-1}>
              {page.title}
            </h1>
            <p className="muted">{page.subtitle ?? (tenant ?? workspace)?.name}</p>
          </div>
          <div className="row">{page.actions}</div>
        </header>
        {tenant?.archivedAt && (
          <div className="notice">
            <p>
              This tenant was archived on <Time at={tenant.archivedAt} />. Its records may no longer
              describe it.
            </p>
          </div>
        )}
        {page.children}
      </main>
    </div>
  );
}

function Menu({ name, links }: { name: string; links: LinkFragment[] }) {
  const { pathname } = useLocation();
  // The first entry's path begins all the others, so it has to match in full.
  const current = links.find(
    ({ url }, index) =>
      url && matchPath({ path: new URL(url).pathname, end: index === 0 }, pathname),
  );
  return (
    <nav aria-label={name}>
      <p>{name}</p>
      {links.map((link) => (
        <Link key={link.label} to={link} aria-current={link === current && 'page'} />
      ))}
    </nav>
  );
}
