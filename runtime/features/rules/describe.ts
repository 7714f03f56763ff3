import type { AlarmSignal } from '../../model/alarm.js';
import type { Json, Level } from '../../model/observation.js';
import type { Rule } from '../../model/rule.js';
import type { Finding } from './detector.js';
import { fillTemplate } from './template.js';
import { isOnMesh, type World } from './world.js';

export const levelOf = (rule: Rule, finding: Finding): Level => rule.level ?? finding.level ?? 'alert';

/** An entity's state does not say which channel it came by, so from a mesh it is taken as private. */
function isPrivate({ source, entity }: Finding): boolean {
  if (source) return source.private === true || source.okToMqtt === false;
  return entity !== undefined && isOnMesh(entity);
}

/** What a person is told about a finding. */
export function describeFinding(
  rule: Rule,
  finding: Finding,
  { entities }: World,
): Omit<AlarmSignal, 'key' | 'active'> {
  const { entity, time } = finding;
  const known = entity === undefined ? undefined : entities.get(entity);
  const level = levelOf(rule, finding);
  const facts = { lat: known?.position?.lat, lon: known?.position?.lon };
  const data = Object.fromEntries(
    [...Object.entries(facts), ...Object.entries(finding.data)].filter(([, value]) => value !== undefined),
  ) as Record<string, Json>;

  const name = known?.name ?? entity ?? 'An unknown sender';
  const nodeId = typeof data.receiver === 'string' ? data.receiver : entity;
  const nodeName = nodeId === entity ? name : (entities.get(nodeId!)?.name ?? nodeId);
  const message = fillTemplate(rule.message?.trim() || finding.template, {
    ...data,
    ...{ name, entity, rule: rule.name, level, time: new Date(time).toISOString() },
    ...(data.receiver !== undefined && { receiver: nodeName }),
    ...{ nodeId, nodeName, node: nodeName, severity: level, type: known?.namespace },
  });
  return {
    time,
    rule: { id: rule.id, name: rule.name },
    level,
    message,
    data: { condition: rule.when.type, ...data },
    ...(entity !== undefined && { entity }),
    ...(rule.style && { style: { ...rule.style } }),
    ...(isPrivate(finding) && { private: true }),
  };
}
