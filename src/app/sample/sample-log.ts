import { Random } from '../../platform/random.ts';
import { DAY_COUNT, dayOf } from './calendar.ts';
import { crawls } from './crawling.ts';
import { noise } from './noise.ts';
import { oddities } from './oddities.ts';
import { shoppers } from './people.ts';
import { logLine, type Visit } from './server.ts';

const SEED = 20_261_102;

/** The made-up shop's log, a day of lines at a time. */
export function* sampleLog(): Generator<string> {
  const random = new Random(SEED);
  let pastMidnight: Visit[] = [];
  for (let day = 0; day < DAY_COUNT; day++) {
    const visits = [
      ...pastMidnight,
      ...shoppers(random, day),
      ...crawls(random, day),
      ...oddities(random, day),
      ...noise(random, day),
    ].sort((a, b) => a.time - b.time);
    pastMidnight = visits.filter(({ time }) => dayOf(time) > day);
    const today = visits.slice(0, visits.length - pastMidnight.length);
    yield today.map((visit) => `${logLine(visit, random)}\n`).join('');
  }
}
