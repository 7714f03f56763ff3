import type { Page } from '../../../runtime/model/api/page.js';
import type {
  CalibrationStatus,
  PointRequest,
  SurveyFit,
  SurveyPart,
  WalkRequest,
} from '../../../runtime/model/api/survey.js';
import { request } from './client.js';

export const getParts = (): Promise<Page<SurveyPart>> => request('GET', 'tracking/survey');
export const postPoint = (body: PointRequest): Promise<SurveyPart> =>
  request('POST', 'tracking/survey/points', { body });
export const postWalk = (body: WalkRequest): Promise<SurveyPart> =>
  request('POST', 'tracking/survey/walks', { body });
export const deletePart = (id: string): Promise<void> =>
  request('DELETE', `tracking/survey/${encodeURIComponent(id)}`);

export function postFiles(files: File[]): Promise<SurveyPart> {
  const name = files.map((file) => file.name.slice(0, 256));
  const splitAt = files.length > 1 ? files[0]!.size : undefined;
  return request('POST', 'tracking/survey/files', { query: { name, splitAt }, body: new Blob(files) });
}

export const getCalibration = (): Promise<CalibrationStatus> => request('GET', 'tracking/calibration');
export const postFit = (): Promise<SurveyFit> => request('POST', 'tracking/calibration/fit');
export const putCalibration = (fit: string): Promise<CalibrationStatus> =>
  request('PUT', 'tracking/calibration', { body: { fit } });
export const deleteCalibration = (): Promise<void> => request('DELETE', 'tracking/calibration');
