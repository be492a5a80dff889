import t from 'tap';
import { compareMavenVersions, releasesAmong } from '../../../src/manage/resolve/maven-version.js';

t.test("versions are in Maven's order, with dates first", async (t) => {
  const order =
    `20020829 20040616 1-alpha-1 1.0a2 1.0b3 1.0-beta-10 1.0-M1 1.0-RC1 1.0 1.0-sp1 1.0-android 1.0-jre
    1.0.1 1.2 1.10 7.3.1 9.9 9999.0-empty`.split(/\s+/);
  for (const [index, lower] of order.entries()) {
    const notAbove = order
      .slice(index + 1)
      .filter(
        (higher) =>
          !(compareMavenVersions(lower, higher) < 0 && compareMavenVersions(higher, lower) > 0),
      );
    t.strictSame(notAbove, [], lower);
  }
  for (const same of ['1', '1.0.0', '1.0.Final', '1-GA'])
    t.equal(compareMavenVersions('1.0', same), 0, same);
});

t.test('the newest release is no preview, unless there is nothing else', async (t) => {
  t.strictSame(releasesAmong(['4.9', '5.0-M1', '4.13.2', '4.13-rc-2', '6-SNAPSHOT', '20030101']), [
    '4.13.2',
    '4.9',
  ]);
  t.strictSame(releasesAmong(['1.0b2', '1.0b3', '20020829']), ['1.0b3', '1.0b2']);
  t.strictSame(releasesAmong(['20240303', '20250107']), ['20250107', '20240303']);
});
