import { useState } from 'react';
import { signIn } from '../api/session';

export function SignIn() {
  const [token, setToken] = useState('');
  return (
    <main className="alone card">
      <title>Sign in · TenantAtlas</title>
      <h1>Sign in to TenantAtlas</h1>
      <form className="row" action={() => signIn(token.trim())}>
        <label htmlFor="token">API token</label>
        <input
          id="token"
          type="password"
          required
          autoFocus
          value={token}
          onChange={(event) => setToken(event.target.value)}
        />
        <button className="primary">Sign in</button>
      </form>
    </main>
  );
}
