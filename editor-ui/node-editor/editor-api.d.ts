// The part of Node-RED's editor API that our forms use. `RED` and `$` are globals of the editor page.

interface EditorNode {
  id: string;
  name: string;
  credentials: Record<string, string | boolean | undefined>;
  /** Looks a key up in the node's `labels.json`. */
  _(key: string, values?: Record<string, unknown>): string;
}

interface EditorProperty<Node> {
  value: unknown;
  required?: boolean;
  /** The type of the config node that it points to. */
  type?: string;
  /** True when valid, else the reason. */
  validate?(this: Node, value: string, options: { label?: string }): boolean | string;
}

interface EditorDefinition<Node> {
  category: 'config' | 'fieldstation';
  color?: string;
  icon?: string;
  align?: 'left' | 'right';
  inputs?: 0 | 1;
  outputs?: number;
  outputLabels?(this: Node, index: number): string;
  paletteLabel?: string;
  defaults: Record<string, EditorProperty<Node>>;
  credentials?: Record<string, { type: 'text' | 'password' }>;
  label(this: Node): string;
  oneditprepare?(this: Node): void;
  oneditsave?(this: Node): void;
  oneditresize?(this: Node, size: { width: number; height: number }): void;
}

declare const RED: {
  nodes: {
    registerType<Settings = object>(type: string, definition: EditorDefinition<EditorNode & Settings>): void;
  };
};

interface JQuery {
  typedInput(options: { types: (string | object)[]; default?: string; typeField?: string }): JQuery;
}
