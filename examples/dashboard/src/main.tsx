import { ApolloProvider } from '@apollo/client/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router/dom';
import { client, refreshScreen } from './api/client';
import { token } from './api/session';
import { router } from './routes';
import { SignIn } from './screens/sign-in';
import './styles.css';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no #root.');

document.addEventListener('visibilitychange', () => {
  if (!document.hidden) refreshScreen();
});

createRoot(root).render(
  <StrictMode>
    <ApolloProvider client={client}>
      {token ? <RouterProvider router={router} /> : <SignIn />}
    </ApolloProvider>
  </StrictMode>,
);
