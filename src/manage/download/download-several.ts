import type { Progress } from '../user/reporter.js';
import type { Network } from './network.js';

/** As many as a browser opens to one host. */
const AT_ONCE = 6;

export interface Batch<Item> {
  items: Item[];
  label: string;
  totalBytes?: number;
}

/**
 * Downloads several at once, under one line of progress. The first goes alone, so that a wrong login
 * is tried once. After a failure no more are started, and those under way are waited for.
 */
export async function downloadSeveral<Item, Result>(
  { items, label, totalBytes }: Batch<Item>,
  network: Network,
  download: (item: Item, network: Network) => Promise<Result>,
): Promise<Result[]> {
  const whole = network.reporter.progress(label);
  const results: Result[] = [];
  const failures: unknown[] = [];
  let received = 0;
  const takeOne = async (index: number, item: Item): Promise<void> => {
    let own = 0;
    const progress = (): Progress => ({
      update: (bytes) => {
        [received, own] = [received + bytes - own, bytes];
        whole.update(received, totalBytes);
      },
      stop: () => undefined,
    });
    try {
      results[index] = await download(item, {
        ...network,
        reporter: { ...network.reporter, progress },
      });
    } catch (error) {
      failures.push(error);
    }
  };
  const waiting = items.entries();
  const takeRest = async (): Promise<void> => {
    for (const [index, item] of waiting) if (failures.length === 0) await takeOne(index, item);
  };
  const first = waiting.next();
  if (!first.done) await takeOne(...first.value);
  await Promise.all(Array.from({ length: AT_ONCE }, takeRest));
  whole.stop();
  if (failures.length > 0) throw failures[0];
  return results;
}
