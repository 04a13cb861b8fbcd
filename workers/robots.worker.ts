import { expose } from 'comlink';
import { DraftTally } from '../src/site/robots/draft-tally.ts';

expose(DraftTally);
