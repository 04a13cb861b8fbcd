import { expose } from 'comlink';
import { Workbench } from '../src/app/rules/workbench.ts';

expose(new Workbench());
