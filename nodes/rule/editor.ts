import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

/** The part of the editor's API that tells where a site's pages are. */
interface Pages {
  settings: { httpNodeRoot?: string };
  nodes: { node(id: unknown): { folder?: string; path?: string } | undefined };
}

/** The bundled gateway serves its own site one level above the editor; any other site has a path. */
async function dashboardUrl(siteId: unknown): Promise<string> {
  const { settings, nodes } = RED as unknown as Pages;
  const { folder, path } = nodes.node(siteId) ?? {};
  const ownPath = `${(settings.httpNodeRoot ?? '').replace(/\/$/, '')}${path || '/fieldstation'}/`;
  if (folder || !location.pathname.endsWith('/editor/')) return ownPath;
  return (await fetch('../healthz').catch(() => undefined))?.ok ? '../' : ownPath;
}

RED.nodes.registerType<{ rules: string }>('field-rule', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-sliders',
  paletteLabel: 'rule',
  inputs: 1,
  outputs: 1,
  outputLabels() {
    return this._('output');
  },
  defaults: { name: { value: '' }, site: siteProperty, rules: { value: '' } },
  label() {
    return this.name || this._('label', { rules: this.rules || this._('all') });
  },
  oneditprepare() {
    const site = $('#node-input-site');
    const link = (): void =>
      void dashboardUrl(site.val()).then((url) => $('#field-rule-link').attr('href', `${url}#/rules`));
    site.on('change', link);
    link();
  },
});
