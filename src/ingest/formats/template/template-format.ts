import type { LogFormat, Sample } from '../kit/format.ts';
import { proposeIfSeen } from '../kit/format.ts';
import { compileTemplate } from './compile.ts';
import { createTemplateParser } from './template-parser.ts';

/** A built-in format that a LogFormat or log_format describes in full. */
export function templateFormat(
  id: string,
  name: string,
  format: string,
  samples: Sample[],
): LogFormat<null> {
  const template = compileTemplate(format);
  return {
    id,
    samples,
    propose: proposeIfSeen(name, template.pattern),
    createParser: (_settings, context) => createTemplateParser(template, context),
  };
}
