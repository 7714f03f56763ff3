import type { LinkPurpose, ResetRequest } from '../../../../runtime/model/api/accounts.js';
import { MINUTE } from '../../../i18n/index.js';
import { getForm, postLink, postLinkUse, postReset } from '../../api/auth.js';
import type { Thunk } from '../store.js';
import { sessionSlice } from './slice.js';

/** A form left open for longer gets a new proof, as the gateway may have restarted or let the old one expire. */
const FRESH_MS = 5 * MINUTE;

/** `proof` resolves once the gateway's least time for filling in a form has passed, or to nothing if it did not come. */
let latest: { askedAt: number; proof: Promise<string | undefined> } | undefined;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** A failure is not shown: sending the form meets the same cause, and says it. */
export function loadForm(): Thunk {
  return async (dispatch) => {
    const answer = getForm().catch(() => undefined);
    latest = {
      askedAt: Date.now(),
      proof: answer.then((form) => form && pause(form.waitMs).then(() => form.form)),
    };
    const form = await answer;
    if (form) dispatch(sessionSlice.actions.formLoaded(form));
  };
}

/** Someone whose password manager fills in the form at once waits here, and is not refused as a robot. */
export function formProof(): Thunk<Promise<string | undefined>> {
  return async (dispatch) => {
    if (!latest || Date.now() - latest.askedAt > FRESH_MS || !(await latest.proof))
      await dispatch(loadForm());
    return latest?.proof;
  };
}

export function askForReset(request: ResetRequest): Thunk {
  return async (dispatch) => postReset({ ...request, form: await dispatch(formProof()) });
}

export const readLink =
  (token: string): Thunk<Promise<LinkPurpose>> =>
  () =>
    postLink(token);
export const useLink =
  (token: string, password: string): Thunk =>
  () =>
    postLinkUse(token, password);
