import type { BuildResult } from './builds.js';

const [LABEL_WIDTH, STOCK_WIDTH, ROW, TOP] = [270, 90, 28, 44];
const LABELS: Record<string, string> = {
  'project: edit, test unforked': 'edit a file, run a test',
  '600 files': 'compile 600 files',
  'a forked suite': 'run 40 forked test classes',
  'daemon, project: edit, test unforked': 'daemon: edit a file, run a test',
  'daemon: 600 files': 'daemon: compile 600 files',
  'daemon: a forked suite': 'daemon: run 40 forked test classes',
};

/** How many times as fast as Ant's own script the headline's workloads are. */
export function chart(title: string, results: BuildResult[]): string {
  const speeds = Object.entries(LABELS).flatMap(([workload, label]) =>
    results
      .filter((result) => result.workload.title === workload)
      .map(({ stock, antkit }) => ({ label, speed: stock.seconds / antkit.seconds })),
  );
  const bars = [{ label: "Ant's own script", speed: 1 }, ...speeds].map(({ label, speed }, row) => {
    const [width, y] = [Math.round(speed * STOCK_WIDTH), TOP + row * ROW];
    return [
      `<text x="${LABEL_WIDTH - 10}" y="${y + 15}" text-anchor="end">${label}</text>`,
      `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="20" fill="${row === 0 ? '#718096' : '#2b6cb0'}"/>`,
      `<text x="${LABEL_WIDTH + 6}" y="${y + 15}" fill="#fff">${speed.toFixed(1)}×</text>`,
    ].join('');
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="${TOP + bars.length * ROW + 6}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="24" font-weight="bold">How many times as fast, on ${title} and two processors</text>
${bars.join('\n')}
</svg>
`;
}
