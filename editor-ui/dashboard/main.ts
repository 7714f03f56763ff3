import '../components/index.js';
import { startTheme } from '../components/theme.js';
import './shell/app.js';
import './styles/app.css';

startTheme();

// A visitor's page is no part of the app: it has no session, and signing in loads the document anew.
const isPublic = new URLSearchParams(location.search).has('public');
document.body.prepend(document.createElement(isPublic ? 'fs-public-page' : 'fs-app'));
if (isPublic) void import('./pages/public/public-page.js');

// Browsers have service workers only over HTTPS and on localhost. The dashboard works without one.
if ('serviceWorker' in navigator)
  navigator.serviceWorker.register('service-worker.js').catch(() => undefined);
