import { onlyPage, Page } from '../../model/api/page.js';
import { withUpperMac } from '../../model/overheard.js';
import { NewTarget, SearchRequest, Target, TargetChange } from '../../model/target.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';

export function targetRoutes({ targets }: Site): Route[] {
  const path = '/targets/{id}';
  const track = '/targets/{id}/track';
  const [role, reply] = ['operator', Target] as const;
  return [
    route(
      { method: 'get', path: '/targets', summary: 'List the targets', role: 'viewer', reply: Page(Target) },
      () => onlyPage(targets.all()),
    ),
    route(
      { method: 'get', path, summary: 'Get a target, with its latest search', role: 'viewer', reply },
      ({ params }) => targets.get(withUpperMac(params.id)) ?? notFound(`target ${params.id}`),
    ),
    route(
      {
        method: 'post',
        path: '/targets',
        summary: 'Make a device a target',
        role,
        body: NewTarget,
        reply,
        status: 201,
      },
      ({ body }) => targets.add(body),
    ),
    route(
      { method: 'patch', path, summary: 'Change a target', role, body: TargetChange, reply },
      ({ params, body, user }) => targets.change(withUpperMac(params.id), body, user),
    ),
    route(
      { method: 'delete', path, summary: 'Delete a target; its device stays', role },
      ({ params, user }) => targets.remove(withUpperMac(params.id), user),
    ),
    route(
      {
        method: 'post',
        path: track,
        summary: 'Have the detectors locate a target',
        role,
        body: SearchRequest,
        reply,
      },
      ({ params, body, user }) => targets.track(withUpperMac(params.id), body, user),
    ),
    route(
      { method: 'delete', path: track, summary: 'Stop locating a target', role, reply },
      ({ params, user }) => targets.stopTracking(withUpperMac(params.id), user),
    ),
  ];
}
