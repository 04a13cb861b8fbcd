import { SAMPLE_ROW } from './kit/sample-row.ts';
import { templateFormat } from './template/template-format.ts';

// The ssl_request_log of Apache's stock TLS configuration. It has no status and no agent.
export const apacheSslRequest = templateFormat(
  'apache-ssl-request',
  'Apache SSL request log',
  '%t %h %{SSL_PROTOCOL}x %{SSL_CIPHER}x "%r" %b',
  [
    {
      lines: [
        '[09/Mar/2026:07:30:15 +0000] 192.0.2.1 TLSv1.3 TLS_AES_128_GCM_SHA256 "GET /a?b=%20 HTTP/1.1" 512',
      ],
      rows: [{ ...SAMPLE_ROW, status: null }],
    },
  ],
);
