export interface Toast {
  id: number;
  tone: 'ok' | 'danger';
  text: string;
}

export interface ToastsState {
  items: Toast[];
  nextId: number;
}
