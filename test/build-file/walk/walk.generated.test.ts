import t from 'tap';
import { holdGeneratedBuildsToAnt } from '../../support/generated-builds.js';
import { needs } from '../../support/needs.js';

t.test('the reader agrees with Ant on generated builds', needs('ant'), (t) =>
  holdGeneratedBuildsToAnt(t, { seed: 1, count: 30 }),
);
