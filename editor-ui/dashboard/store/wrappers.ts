import type { UnknownAction } from '@reduxjs/toolkit';
import type { Thunk } from './store.js';
import { toastsSlice } from './toasts/slice.js';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface Phases {
  requested: () => UnknownAction;
  failed: (message: string) => UnknownAction;
}

const latestRequests = new Map<Phases, symbol>();

/**
 * For reads. It reports the request, then either the success action that `work` returns or the failure, and
 * never throws. Only a domain's latest request counts, so a slow answer cannot replace a newer one.
 */
export function withLoading(phases: Phases, work: () => Promise<UnknownAction>): Thunk {
  return async (dispatch) => {
    const request = Symbol();
    latestRequests.set(phases, request);
    dispatch(phases.requested());
    const outcome = await work().catch((error: unknown) => phases.failed(messageOf(error)));
    if (latestRequests.get(phases) === request) dispatch(outcome);
  };
}

/** Drops the answers that are still on their way, so that none reaches the next user. */
export function abandonRequests(): void {
  latestRequests.clear();
}

interface ToastTexts {
  success?: string;
  /** Where this gives nothing, the error's own message is shown. */
  failure?: (error: unknown) => string | undefined;
}

const toasted = new WeakSet<object>();

export const wasToasted = (error: unknown): boolean => toasted.has(error as object);

/** For changes. It shows the outcome as a toast, and rethrows so that the caller can roll back. */
export function withToasts<Result>(texts: ToastTexts, work: Thunk<Promise<Result>>): Thunk<Promise<Result>> {
  const { shown } = toastsSlice.actions;
  return async (dispatch) => {
    try {
      const result = await dispatch(work);
      if (texts.success) dispatch(shown({ tone: 'ok', text: texts.success }));
      return result;
    } catch (error) {
      dispatch(shown({ tone: 'danger', text: texts.failure?.(error) ?? messageOf(error) }));
      if (error instanceof Error) toasted.add(error);
      throw error;
    }
  };
}

/** For a caller with nothing to roll back: the toast has already said what went wrong. */
export function succeeded(change: Promise<unknown>): Promise<boolean> {
  return change.then(
    () => true,
    () => false,
  );
}
