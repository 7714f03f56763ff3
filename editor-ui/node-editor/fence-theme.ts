import tokens from '../dashboard/styles/tokens.css' with { type: 'text' };

/** Node-RED's themes have no common mark, but a dark one has light text. */
function isDark(element: Element): boolean {
  const [red = 0, green = 0, blue = 0] =
    getComputedStyle(element)
      .color.match(/[\d.]+/g)
      ?.map(Number) ?? [];
  return red + green + blue > 3 * 150;
}

/**
 * Gives the editor's page our tokens, in the theme around `element`, until the returned function is called.
 * They are custom properties only, and restyle nothing of the editor's.
 */
export function lendTokens(element: Element): () => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(isDark(element) ? tokens.replace(':root.dark', ':root') : tokens);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  window.dispatchEvent(new Event('theme-change'));
  return () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}
