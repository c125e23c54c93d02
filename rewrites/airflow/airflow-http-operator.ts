import { defineRewrite } from '../../src/engine/api/index.js';
import { movesTo } from './shared/providers.js';

export default defineRewrite({
  id: 'airflow-http-operator',
  why: 'HttpOperator replaces SimpleHttpOperator, which version 5 of the HTTP provider removes.',
  requires: { airflow: '2.5' },
  visitors: () =>
    movesTo(
      { name: 'http', least: '4.7', proposedFrom: '2.8' },
      { 'providers.http.operators.http.SimpleHttpOperator': 'operators.http.HttpOperator' },
    ),
});
