import base from '../vitest.config.ts';
export default { ...base, root:'/work/main', test:{...base.test, projects:undefined, isolate:false, include:['test/**/*.test.ts'], setupFiles:['scratch/setup.ts']}};
