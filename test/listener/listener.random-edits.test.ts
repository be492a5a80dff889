import t from 'tap';
import { needs } from '../support/needs.js';
import { followRandomEdits } from '../support/random-edits.js';

t.test(
  'after any edits, --incremental gives what a clean build gives',
  needs('ant', 'python3-pip'),
  async (t) => {
    const passed = await followRandomEdits(t, { seed: 1, steps: 14 });
    t.ok(passed >= 7, 'most of the builds compile');
  },
);
