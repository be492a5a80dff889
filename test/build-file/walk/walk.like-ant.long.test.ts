import t from 'tap';
import { holdGeneratedBuildsToAnt } from '../../support/generated-builds.js';
import { needs } from '../../support/needs.js';

for (const seed of [2, 3, 4]) {
  t.test(`the reader agrees with Ant on generated builds, seed ${seed}`, needs('ant'), (t) =>
    holdGeneratedBuildsToAnt(t, { seed, count: 40 }),
  );
}
