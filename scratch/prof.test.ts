import { test } from 'vitest';
import {Session} from 'node:inspector/promises';
import fs from 'node:fs';
import { analysisOf } from '../test/support/analysis.ts';
import { WasmConnection } from '../src/store/engine/wasm/connection.ts';
test('prof', async () => {
  let log = []; const cur = new Map(); let patched = new WeakSet();
  const P = WasmConnection.prototype;
  const patch = (d) => { if (patched.has(d)) return; patched.add(d);
    for (const m of ['runQuery','startPendingQuery','pollPendingQuery','fetchQueryResults','insertArrowFromIPCStream']) { const o = d[m];
      d[m] = function(id, ...a){ const t=performance.now();
        if (m==='runQuery'||m==='startPendingQuery'||m[0]==='i'){ const e={sql: m[0]==='i'?'ARROW '+a[1].name:a[0].replace(/\s+/g,' '),ms:0,plan:0}; log.push(e); cur.set(id,e);}
        try { return o.call(this,id,...a);} catch(x){ console.log('THROW',x.message.slice(0,100),cur.get(id).sql.slice(0,300),'...',cur.get(id).sql.slice(-300)); fs.writeFileSync('/tmp/me/p-fail.json',JSON.stringify(log)); throw x } finally { const e=cur.get(id), dt=performance.now()-t; e.ms+=dt; if(m==='startPendingQuery') e.plan=dt; } } } };
  let conn; const run=P.run; P.run=function(...a){conn??=this; patch(this.duckdb); return run.apply(this,a)};
  const out=process.env.OUT??'/tmp/me/p';
  const phase = async (name, f) => { log=[]; const t=performance.now(); const ses=process.env.CPU&&new Session(); if(ses){ses.connect(); await ses.post('Profiler.enable'); await ses.post('Profiler.start');} const r=await f(); if(ses){const {profile}=await ses.post('Profiler.stop'); fs.writeFileSync(`${out}-${name}.cpu`,JSON.stringify(profile));} const wall=performance.now()-t;
    const s=(k)=>log.reduce((a,b)=>a+b[k],0).toFixed(0);
    console.log(`## ${name}: wall ${wall.toFixed(0)} n ${log.length} db ${s('ms')} plan ${s('plan')}`);
    fs.writeFileSync(`${out}-${name}.json`, JSON.stringify(log)); return r; };
  const file=process.env.LOG??'/tmp/logs/combined-3000000.log';
  const read = async()=> analysisOf({'access.log': await fs.openAsBlob(file)});
  for (let round=0; round<(+process.env.ROUNDS||1); round++) {
  const a = await phase('import', read);
  const rows = await phase('findings', () => a.report('findings'));
  fs.writeFileSync(`${out}-rows.json`, JSON.stringify(rows,(k,v)=>typeof v==='bigint'?Number(v):v,1));
  if (process.env.Q) { const { default: q } = await import(process.env.Q); await q(a, phase); }
  while (process.env.REPL) { await new Promise(r=>setTimeout(r,50)); if(!fs.existsSync('/tmp/me/q.sql')) continue;
    const text=fs.readFileSync('/tmp/me/q.sql','utf8'); fs.unlinkSync('/tmp/me/q.sql'); if(text.trim()==='quit') break; let o=''; const c=new WasmConnection(conn.duckdb);
    for (let s of text.split(/;\s*\n/).map(x=>x.trim()).filter(Boolean)) { const label=s.replace(/\s+/g,' ').slice(0,110); const isX=s.startsWith('X '); if(isX) s='EXPLAIN (ANALYZE, FORMAT json) '+s.slice(2);
      s=s.replace(/@([a-z-]+)(\d+)/g,(_,p,i)=>JSON.parse(fs.readFileSync(`${out}-${p}.json`,'utf8'))[i].sql.replace(/^(CREATE (OR REPLACE )?TABLE \S+ AS|INSERT INTO \S+( BY NAME)?)/,''));
      const t=performance.now(); let r; try { r=await c.run(s); r=isX? boxes(r[0].explain_value) : r.length+' rows '+JSON.stringify(r.slice(0,4),(k,v)=>typeof v==='bigint'?Number(v):v).slice(0,+process.env.W||400);} catch(e){r='ERR '+e.message.slice(0,400)}
      o+=`${(performance.now()-t).toFixed(0)} ms  ${label}\n     ${r}\n`; }
    c.close(); fs.writeFileSync('/tmp/me/q.tmp',o); fs.renameSync('/tmp/me/q.tmp','/tmp/me/q.out'); }
  await a.close();
  }
});

function boxes(t){ const out=[]; const w=(n,d)=>{ if(n.operator_timing>=0.025) out.push(`${n.operator_timing.toFixed(2)} d${d} ${n.operator_cardinality} ${n.operator_name} ${JSON.stringify(n.extra_info).replace(/["\\\\]/g,'').slice(0,190)}`); n.children?.forEach(c=>w(c,d+1))}; w(JSON.parse(t),0); return out.join('\n     ')}
