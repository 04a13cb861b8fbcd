import { defineConfig } from 'vitest/config';
import { assemblyScript } from '../scripts/build/assemblyscript-plugin.ts';
import { definitions } from '../scripts/build/definition-plugin.ts';
export default defineConfig({ root:'/work/main', plugins: [assemblyScript(), definitions()], test: { testTimeout: 1200_000, include:['scratch/*.test.ts'], disableConsoleIntercept:true, execArgv: (process.env.V8??'').split(' ').filter(Boolean) }});
