import { randomUUID } from 'node:crypto';
import type { CalibrationStatus, ReceiverFit, SurveyFit } from '../../../model/api/survey.js';
import { InputError } from '../../../model/errors.js';
import { distanceM } from '../../../model/geo.js';
import type { Receiver } from '../../../model/tracking.js';
import { Collection } from '../../../store/collection.js';
import { JobLine } from '../../../support/job-line.js';
import type { Site } from '../../site.js';
import type { Calibration } from '../engine/calibration.js';
import type { FitJob, FitResult } from './fit.js';
import { overLimit } from './limits.js';
import { placedReceivers } from './placed.js';
import type { Survey } from './survey.js';

interface Fitted {
  fit: SurveyFit;
  /** Everywhere that each receiver stood, from the first part to the fit. */
  stood: Receiver[];
}

const IN_USE = 'in use';
/** A tenth of the distance is about 1 dB. */
const NOTABLE_MOVE = 0.1;

/** Fits the survey, and keeps the result as a proposal until an operator applies it. */
export class Calibrator {
  private readonly jobs = new JobLine<FitJob, FitResult>(
    'runtime/features/tracking/survey/fit-worker.js',
    overLimit,
  );
  private readonly applied: Collection<Fitted & { id: string; appliedAt: number; by: string }>;
  private latest?: Fitted & { calibration: Calibration; revision: number };

  constructor(
    private readonly site: Site,
    private readonly survey: Survey,
  ) {
    this.applied = new Collection(site.store.writer, 'applied surveys', 1);
  }

  /** A fit is void once the survey has changed. */
  private get proposal(): Calibrator['latest'] {
    return this.latest?.revision === this.survey.revision ? this.latest : undefined;
  }

  async status(): Promise<CalibrationStatus> {
    const applied = this.site.tracking.calibration && (await this.applied.get(IN_USE));
    return {
      proposed: this.proposal && this.withMoves(this.proposal),
      inUse: applied && { fit: this.withMoves(applied), appliedAt: applied.appliedAt, by: applied.by },
    };
  }

  async fit(): Promise<SurveyFit> {
    const { revision, parts } = await this.survey.snapshot();
    const packedParts = parts.flatMap(({ part, packed }) => (packed && part.signals > 0 ? packed : []));
    if (packedParts.length === 0)
      throw new InputError(
        'empty_survey',
        'The survey has no signals yet: record a point, or add a walk or a file',
      );
    const receivers = placedReceivers(this.site);
    const { calibration, report } = await this.jobs.run({ receivers, packedParts });

    const fitted = new Set(report.receivers.map(({ id }) => id));
    const places = [...parts.flatMap(({ stood }) => stood), ...receivers].filter(({ id }) => fitted.has(id));
    const stood = [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
    this.latest = { fit: { id: randomUUID(), ...report }, stood, calibration, revision };
    return this.withMoves(this.latest);
  }

  async apply(id: string, by: string): Promise<void> {
    if (this.proposal?.fit.id !== id)
      throw new InputError('conflict', 'That fit is no longer the latest of this survey: fit it again');
    const { fit, stood, calibration } = this.proposal;
    await this.applied.put({ id: IN_USE, fit, stood, appliedAt: Date.now(), by });
    await this.site.tracking.setCalibration(calibration);
    if (this.latest?.fit === fit) this.latest = undefined;
  }

  async remove(): Promise<void> {
    await this.site.tracking.setCalibration(undefined);
    await this.applied.remove(IN_USE);
  }

  private withMoves({ fit, stood }: Fitted): SurveyFit {
    const withMove = (receiver: ReceiverFit): ReceiverFit => {
      const now = this.site.store.entities.get(receiver.id)?.position;
      const before = stood.filter(({ id }) => id === receiver.id);
      const movedM = now ? Math.max(...before.map((place) => distanceM(place, now))) : 0;
      const usualDistanceM = receiver.plot[receiver.plot.length >> 1]?.distanceM ?? 0;
      return movedM > NOTABLE_MOVE * usualDistanceM ? { ...receiver, movedM } : receiver;
    };
    return { ...fit, receivers: fit.receivers.map(withMove) };
  }
}
