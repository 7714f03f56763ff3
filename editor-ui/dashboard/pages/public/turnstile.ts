import { currentLanguage, t } from '../../../i18n/index.js';

const SCRIPT_URL = 'https://challenges.cloudflare.com/turnstile/v0/api.js?render=explicit';

interface Turnstile {
  render(container: HTMLElement, options: object): void;
}

async function loadTurnstile(): Promise<Turnstile | undefined> {
  await new Promise((resolve) => {
    document.head.append(
      Object.assign(document.createElement('script'), { src: SCRIPT_URL, onload: resolve, onerror: resolve }),
    );
  });
  return (window as { turnstile?: Turnstile }).turnstile;
}

/** Shows Cloudflare's widget, and resolves to its token. It looks for its container in the document, outside any shadow root. */
export async function solveChallenge(container: HTMLElement, sitekey: string): Promise<string> {
  const turnstile = await loadTurnstile();
  if (!turnstile) throw new Error(t('publicView.checkNotLoaded'));
  return new Promise((resolve, reject) => {
    turnstile.render(container, {
      sitekey,
      language: currentLanguage(),
      theme: document.documentElement.classList.contains('dark') ? 'dark' : 'light',
      callback: resolve,
      'error-callback': (code: string) => reject(new Error(t('publicView.checkError', { code }))),
    });
  });
}
