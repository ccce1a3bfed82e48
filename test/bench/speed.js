import { measureApart } from './apart.js';
import { ms, table, times, verdict } from './report.js';

export function speed() {
  const beside = (name, k, runs) => {
    const peer = measureApart('peer', name, k);
    const row = (method, { ms: time, megabytes }, target) => ({
      Case: `${name}, k = ${k}`,
      Method: method,
      Time: ms(time),
      Memory: `${megabytes} MB`,
      'Faster by': times(peer.ms / time),
      Target: target ? `${target}x: ${verdict(peer.ms / time >= target)}` : '',
    });
    return [
      row('Turf recipe', peer),
      ...runs.map(([method, options, target]) =>
        row(method, measureApart('solve', name, { k, ...options }), target),
      ),
    ];
  };
  table('Speed beside the peer', [
    ...beside('Massachusetts', 76, [
      ['subdivide, hull', { algorithm: 'subdivide' }, 30],
      ['subdivide, boundary', { algorithm: 'subdivide', domain: 'boundary' }, 30],
      ['optimize, quick', { effort: 'quick' }, 10],
      ['optimize, normal', {}, 2],
    ]),
    ...beside('Norway', 20, [['optimize, normal', {}, 25]]),
  ]);
}

export function growth() {
  const series = (name, steps, limit = 15, memoryLimit = 500) => {
    const runs = steps.map(([, ...workload]) => measureApart(...workload));
    return runs.map(({ ms: time, megabytes }, i) => ({
      Case: `${name}, ${steps[i][0]}`,
      Time: ms(time),
      Memory: `${megabytes} MB`,
      Growth: i ? times(time / runs[i - 1].ms) : '',
      Target: i
        ? `${limit}x, ${memoryLimit} MB: ${verdict(time / runs[i - 1].ms <= limit && megabytes < memoryLimit)}`
        : '',
    }));
  };
  const byK = (algorithm) =>
    [100, 1000, 10_000].map((k) => [`k = ${k}`, 'solve', 'Massachusetts', { k, algorithm }]);
  const byVertices = (algorithm) =>
    [1, 10].map((factor) => [
      `${57 * factor},000 vertices`,
      'vertices',
      factor,
      { k: 76, algorithm },
    ]);
  const byPoints = [100, 500].map((count) => [`${count},000 points`, 'points', 1000 * count, 100]);
  table('Growth', [
    ...['subdivide', 'optimize'].flatMap((algorithm) => [
      ...series(algorithm, byK(algorithm)),
      ...series(algorithm, byVertices(algorithm)),
    ]),
    ...series('optimize, k = 100', byPoints, 7, 1000),
  ]);
}
