import type { CalibrationStatus, SurveyPart } from '../../../../runtime/model/api/survey.js';
import type { Loading } from '../loading.js';

export interface SurveyState extends Loading {
  parts: SurveyPart[];
  calibration: CalibrationStatus;
  /** False until the first answer. */
  ready: boolean;
}
