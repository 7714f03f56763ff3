import '../components/index.js';
import { startTheme } from '../components/theme.js';
import './shell/app.js';
import './styles/app.css';

startTheme();

// Browsers have service workers only over HTTPS and on localhost. The dashboard works without one.
if ('serviceWorker' in navigator)
  navigator.serviceWorker.register('service-worker.js').catch(() => undefined);
