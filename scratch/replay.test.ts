import { test } from 'vitest'; import fs from 'node:fs';
import { findEvents } from '../src/reports/changes/events.ts';
import { scoreOf } from '../test/sites/score.ts';
import { summaryOf } from '../test/sites/summary.ts';
test('replay', async () => { const sites=fs.readdirSync('/tmp/me/fa').map(f=>JSON.parse(fs.readFileSync('/tmp/me/fa/'+f,'utf8')));
 for (const v of process.env.VS.split(',')) { globalThis.V=v; const scores=[];
  for (const s of sites) { let i=0; const rows=async()=>{const r=s.asked[i++]??[]; return r[0]&&'reached' in r[0]?[]:r};
   scores.push(scoreOf(s.outline, await findEvents({context:s.context, rows, about:async()=>[]}))); }
  console.log(v+'\n'+summaryOf(scores).text.split('\n').filter(l=>/Large \||crawl|visits|Smaller|false/.test(l)).join('\n')); } });
