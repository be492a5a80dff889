import fc from 'fast-check';
import t from 'tap';
import { outputSplitter } from '../../src/daemon/split-output.js';
import { FRAME, encodeFrame } from '../../src/daemon-link/frames.js';

const TOKEN = Buffer.from('\xf8token', 'latin1');

t.test('frames are found wherever the reads fall, and all else is passed on', async (t) => {
  const noise = fc
    .array(fc.constantFrom('a', '\xf8', '\xf8tok', '\0', '\n'))
    .map((parts) => parts.join(''));
  const property = fc.property(
    noise,
    noise,
    fc.integer({ min: 1, max: 9 }),
    (before, after, size) => {
      const parts = [
        Buffer.from(before, 'latin1'),
        TOKEN,
        encodeFrame(FRAME.done, '7'),
        Buffer.from(after, 'latin1'),
      ];
      const all = Buffer.concat(parts);
      let seen = '';
      const split = outputSplitter(
        TOKEN,
        (bytes) => (seen += bytes.toString('latin1')),
        ({ type, payload }) => (seen += `<${type}${payload}>`),
      );
      for (let at = 0; at < all.length; at += size) split(all.subarray(at, at + size));
      split(undefined);
      return seen === `${before}<D7>${after}`;
    },
  );
  t.equal(fc.check(property, { seed: 14 }).counterexample, null);
});
