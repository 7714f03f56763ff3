/* global self */
// It stores nothing, so it can serve neither an old build nor an old reading. Its one job is to show a page that
// keeps trying when the installed app is opened out of the gateway's reach.

const TEXTS = {
  en: ['The gateway does not answer', 'Check that you are on its network. This page keeps trying.'],
  uk: ['Шлюз не відповідає', 'Перевірте, чи ви в його мережі. Ця сторінка пробує далі.'],
};

function waitingPage() {
  const language = self.navigator.language.startsWith('uk') ? 'uk' : 'en';
  const [heading, hint] = TEXTS[language];
  const page = `<!doctype html>
    <html lang="${language}">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="color-scheme" content="light dark" />
      <title>Fieldstation</title>
      <body style="margin: 35dvh 24px 0; font: 16px system-ui, sans-serif; text-align: center">
        <h1 style="font-size: 20px">${heading}</h1>
        <p>${hint}</p>
        <script>setTimeout(() => location.reload(), 5000)</script>
      </body>
    </html>`;
  return new Response(page, { status: 503, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

self.addEventListener('install', () => self.skipWaiting());

self.addEventListener('fetch', (event) => {
  const { mode, url } = event.request;
  const path = url.slice(self.registration.scope.length).split(/[?#]/)[0];
  // The API, the flow editor and the flows' own pages share the scope, and are left alone.
  if (mode === 'navigate' && ['', 'index.html'].includes(path))
    event.respondWith(fetch(event.request).catch(waitingPage));
});
