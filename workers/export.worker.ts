import { expose } from 'comlink';
import { ParquetEncoder } from '../src/app/export/parquet-encoder.ts';

expose(new ParquetEncoder());
