import type { TemplateResult } from 'lit';
import type { Condition } from '../../../../../runtime/model/rule.js';
import type { IconName } from '../../../../components/index.js';
import type { Fields } from '../fields.js';
import type { Vocabulary } from '../vocabulary.js';

export type ConditionOf<Type> = Extract<Condition, { type: Type }>;

/** All that the page knows of one type of condition. */
export interface Kind<When extends Condition = Condition> {
  icon: IconName;
  /** What a new rule starts from. */
  start: When;
  /** The keys that its message may use, beside those of every rule. */
  keys: string[];
  /** It watches the gateway, so there are no devices to choose. */
  aboutGateway?: boolean;
  /** What it matches has a level, which the alarm takes unless the rule names one. */
  ownLevel?: boolean;
  sentence(when: When, vocabulary: Vocabulary): string;
  form(fields: Fields<When>, vocabulary: Vocabulary): TemplateResult;
  /** What is wrong that no single field can tell. */
  problem?(when: When): string | undefined;
}
