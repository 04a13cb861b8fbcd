import fs from 'node:fs';
import { makeSiteFiles } from '../scripts/bench/logs/site-files.ts';
import { REPORTS } from '../src/reports/registry.ts';
import { missingNeed } from '../src/reports/needs.ts';
export default async (a, phase) => {
  fs.mkdirSync('/tmp/me/sf',{recursive:true});
  const files = await makeSiteFiles('/tmp/me/sf');
  await phase('attach', () => a.attach(Object.fromEntries(files.map(f=>[f.split('/').pop(), fs.readFileSync(f)]))));
  await a.sql('SELECT max(browser) FROM requests');
  const only = process.env.ONLY?.split(',');
  for (const who of (process.env.WHO??'all,bots,people').split(',')) { const filter = who==='all'?[]:[{field:'who',value:who}]; const out=[];
    await phase('f'+who, ()=>a.report('findings',filter));
    await phase(who, async()=>{ for (const r of REPORTS) { if (r.id==='findings'||missingNeed(r,a.info)||(only&&!only.includes(r.id))) continue; const t=performance.now();
      await a.store.queries.rows({sql:`SELECT '>>> ${r.id}'`});
      try { const tb=await a.core.report(r.id,filter); await tb.window({sort:[],search:''},0,100);} catch(e){console.log(r.id,e.message)}
      out.push([Math.round(performance.now()-t),r.id]); } });
    console.log(out.sort((x,y)=>y[0]-x[0]).slice(0,26).map(x=>x.join(' ')).join(', '));
  }
  console.log('## done');
};
