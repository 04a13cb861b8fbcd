import { afterAll } from 'vitest'; import fs from 'node:fs'; import {Session} from 'node:inspector/promises';
const ses=new Session(); ses.connect(); await ses.post('Profiler.enable'); await ses.post('Profiler.setSamplingInterval',{interval:4000}); await ses.post('Profiler.start');
afterAll(async()=>{const {profile}=await ses.post('Profiler.stop'); fs.writeFileSync('/tmp/me/p-t.cpu',JSON.stringify(profile))});
