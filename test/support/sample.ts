/** Each of these Javas or, with `--sample`, the one of that version. The tests name different ones, to spread the sample. */
export function eachJava(javas, sampledMajor) {
  if (!process.env.TEST_SAMPLE) return javas;
  return [javas.find(({ major }) => major === sampledMajor) ?? javas[0]];
}
