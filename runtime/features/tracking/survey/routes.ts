import { onlyPage, Page } from '../../../model/api/page.js';
import {
  CalibrationStatus,
  PointRequest,
  SurveyFit,
  SurveyPart,
  UploadQuery,
  WalkRequest,
} from '../../../model/api/survey.js';
import { Name } from '../../../model/observation.js';
import { Shape } from '../../../model/schema.js';
import { notFound, type Route, route } from '../../route.js';
import type { Site } from '../../site.js';
import { MAX_UPLOAD_BYTES } from './limits.js';

function partRoutes({ store, survey }: Site): Route[] {
  const adding = { method: 'post', role: 'operator', reply: SurveyPart, status: 201 } as const;
  const known = <Body extends { entity: string }>(body: Body): Body =>
    store.entities.get(body.entity) ? body : notFound(`entity ${body.entity}`);
  return [
    route(
      {
        method: 'get',
        path: '/tracking/survey',
        summary: 'List the parts of the survey',
        role: 'viewer',
        reply: Page(SurveyPart),
      },
      async () => onlyPage(await survey.list()),
    ),
    route(
      {
        ...adding,
        path: '/tracking/survey/points',
        summary: 'Start recording a tag that stands at a known point',
        body: PointRequest,
      },
      ({ body, user }) => survey.recordPoint(known(body), user.username),
    ),
    route(
      {
        ...adding,
        path: '/tracking/survey/walks',
        summary: "Add a range of a GPS device's history to the survey",
        body: WalkRequest,
      },
      ({ body, user }) => survey.addWalk(known(body), user.username),
    ),
    route(
      {
        ...adding,
        path: '/tracking/survey/files',
        summary: 'Add a CSV file to the survey, or sightings and truth as two',
        query: UploadQuery,
        upload: MAX_UPLOAD_BYTES,
      },
      ({ file, query, user }) => survey.addUpload(file, query, user.username),
    ),
    route(
      {
        method: 'delete',
        path: '/tracking/survey/{id}',
        summary: 'Remove a part of the survey',
        role: 'operator',
      },
      ({ params }) => survey.remove(params.id),
    ),
  ];
}

function calibrationRoutes({ calibrator }: Site): Route[] {
  const path = '/tracking/calibration';
  return [
    route(
      {
        method: 'get',
        path,
        summary: 'Get the calibration in use, and the fit that waits to be applied',
        role: 'viewer',
        reply: CalibrationStatus,
      },
      () => calibrator.status(),
    ),
    route(
      {
        method: 'post',
        path: `${path}/fit`,
        summary: 'Fit the survey and cross-check it, without changing tracking',
        unaudited: true,
        role: 'operator',
        reply: SurveyFit,
      },
      () => calibrator.fit(),
    ),
    route(
      {
        method: 'put',
        path,
        summary: 'Apply the latest fit',
        role: 'operator',
        body: Shape({ fit: Name }),
        reply: CalibrationStatus,
      },
      async ({ body, user }) => {
        await calibrator.apply(body.fit, user.username);
        return calibrator.status();
      },
    ),
    route({ method: 'delete', path, summary: 'Stop using the calibration', role: 'operator' }, () =>
      calibrator.remove(),
    ),
  ];
}

export function surveyRoutes(site: Site): Route[] {
  return [...partRoutes(site), ...calibrationRoutes(site)];
}
