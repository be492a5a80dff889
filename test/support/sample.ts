import path from 'node:path';
import t from 'tap';

/** Each of these Javas or, with `--sample`, the one whose turn it is. If that one is absent, its `needs` skips the test. */
export function eachJava(javas, name = '') {
  if (!process.env.TEST_SAMPLE) return javas;
  const java = javaInTurn(
    javas,
    Number(process.env.TEST_SAMPLE),
    path.basename(process.argv[1]) + name,
  );
  t.comment(
    `This sample takes Java ${java.major}, of ${javas.map(({ major }) => major).join(', ')}`,
  );
  return [java];
}

/** The name spreads one commit's tests over the Javas. The turn's remainder by three has already chosen the files. */
export function javaInTurn(javas, turn, name) {
  const spread = Buffer.from(name).reduce((sum, byte) => sum + byte, 0);
  return javas[(Math.floor(turn / 3) + spread) % javas.length];
}
