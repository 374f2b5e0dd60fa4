// From solveScenario until the job shows its stored plan, asking every 10 ms.
import { median, repeated, timed, timeFigure } from '../lib/figures.js';
import { planOf, requestSolve, signIn, withDatabase } from '../lib/server.js';

export default () =>
  withDatabase(async ({ start }) => {
    const planner = await signIn(await start(['serve', '--demo']).ready(), 'planner');
    const [{ scenarios }] = await planner.call('{ firms { scenarios { id } } }');
    const solve = () => timed(async () => planOf(planner, await requestSolve(planner, scenarios[0].id)));
    await solve();
    const times = (await repeated(15, solve)).map(({ ms }) => ms);
    return [
      timeFigure('`solveScenario` to stored plan, case study, median of 15', median(times), 500),
      timeFigure('the slowest of them', Math.max(...times), 500),
    ];
  });
