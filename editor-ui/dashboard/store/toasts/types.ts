export interface Toast {
  id: number;
  tone: 'ok' | 'warn' | 'danger';
  text: string;
}

export interface ToastsState {
  items: Toast[];
  nextId: number;
}
