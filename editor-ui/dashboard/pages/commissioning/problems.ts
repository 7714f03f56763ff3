import type { ConfigProblem } from '../../../../runtime/model/api/commissioning.js';
import { t } from '../../../i18n/index.js';

type Path = ConfigProblem['path'];

const NUMBER_FIELDS: unknown[] = ['publish_period_ms', 'max_batch_samples', 'period_ms'];
const COUNT_FIELDS: unknown[] = ['jitter_ms', 'qmask'];

export function problemText({ path, code, message }: ConfigProblem): string {
  if (code === 'invalid' && NUMBER_FIELDS.includes(path.at(-1)))
    return t('commissioning.wholeFrom', { least: 1 });
  if (code === 'invalid' && COUNT_FIELDS.includes(path.at(-1)))
    return t('commissioning.wholeFrom', { least: 0 });
  if (code === 'invalid' || code === 'unknown' || code === 'mismatch') return message;
  return t(`commissioning.problem.${code}`);
}

/** The problems at or below a place, with their paths starting from it. */
export function below(problems: ConfigProblem[], ...place: Path): ConfigProblem[] {
  return problems
    .filter(({ path }) => place.every((step, index) => path[index] === step))
    .map((problem) => ({ ...problem, path: problem.path.slice(place.length) }));
}

/** For a field: the first problem at or below it. Empty if there is none. */
export function errorAt(problems: ConfigProblem[], ...place: Path): string {
  const problem = problems.find(({ path }) => place.every((step, index) => path[index] === step));
  return problem ? problemText(problem) : '';
}

/** For a list, whose rows show their own problems. */
export function errorOfList(problems: ConfigProblem[], ...place: Path): string {
  return errorAt(
    problems.filter(({ path }) => path.length === place.length),
    ...place,
  );
}
