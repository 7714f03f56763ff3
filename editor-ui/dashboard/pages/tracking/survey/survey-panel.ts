import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-survey-panel')
export class SurveyPanel extends LitElement {}
