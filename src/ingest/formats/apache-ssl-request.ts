import { type LogFormat, proposeIfSeen } from './kit/format.ts';
import { SAMPLE_ROW } from './kit/sample-row.ts';
import { compileTemplate } from './template/compile.ts';
import { createTemplateParser } from './template/template-parser.ts';

const TEMPLATE = compileTemplate('%t %h %{SSL_PROTOCOL}x %{SSL_CIPHER}x "%r" %b');

/** The ssl_request_log of Apache's stock TLS configuration. It has no status and no agent. */
export const apacheSslRequest: LogFormat<null> = {
  id: 'apache-ssl-request',
  propose: proposeIfSeen('Apache SSL request log', TEMPLATE.pattern),
  createParser: (_settings, context) => createTemplateParser(TEMPLATE, context),
  samples: [
    {
      lines: [
        '[09/Mar/2026:07:30:15 +0000] 192.0.2.1 TLSv1.3 TLS_AES_128_GCM_SHA256 "GET /a?b=%20 HTTP/1.1" 512',
      ],
      rows: [{ ...SAMPLE_ROW, status: null }],
    },
  ],
};
