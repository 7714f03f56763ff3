import { type ActionCreatorsMapObject, bindActionCreators } from '@reduxjs/toolkit';
import type { ReactiveControllerHost } from 'lit';
import { type RootState, store } from './store.js';

type Bound<Actions extends ActionCreatorsMapObject> = {
  [Name in keyof Actions]: (
    ...args: Parameters<Actions[Name]>
  ) => ReturnType<Actions[Name]> extends (...args: never[]) => infer Result ? Result : void;
};

/** A domain as an element sees it: its state, and its actions ready to call. */
export type Accessor<State, Actions extends ActionCreatorsMapObject> = {
  readonly state: State;
} & Bound<Actions>;

/** Makes a domain's `use…(host)`. The host renders again whenever the selected state changes. */
export function createAccessor<State, Actions extends ActionCreatorsMapObject>(
  select: (state: RootState) => State,
  actions: Actions,
): (host: ReactiveControllerHost) => Accessor<State, Actions> {
  const bound = bindActionCreators({ ...actions }, store.dispatch) as Bound<Actions>;
  const read = (): State => select(store.getState());

  return (host) => {
    let seen = read();
    let unsubscribe: (() => void) | undefined;
    const check = (): void => {
      if (read() === seen) return;
      seen = read();
      host.requestUpdate();
    };
    host.addController({
      hostConnected() {
        unsubscribe = store.subscribe(check);
        check();
      },
      hostDisconnected: () => unsubscribe?.(),
    });
    return {
      ...bound,
      get state() {
        return read();
      },
    };
  };
}
