import { createRecordBuilder } from '../fields/build-record.ts';
import { unescapeBackslashes } from '../fields/escapes.ts';
import { REJECTED, SKIPPED } from '../fields/outcomes.ts';
import type { TimeContext } from '../fields/time.ts';
import type { LineParser } from '../record.ts';
import { type LogFormat, proposeIfSeen } from './kit/format.ts';
import { splitTokens } from './kit/quoted-fields.ts';
import { SAMPLE_ROW } from './kit/sample-row.ts';

// https://docs.aws.amazon.com/AmazonS3/latest/userguide/LogFormat.html

/** Owner, bucket, [time], address, requester, request id, operation, key. */
const START = /^[\w-]+ \S+ \[([^\]]{20,32})\] (\S+) \S+ \S+ ([A-Z][A-Z\d]+\.\S+) \S+ /;
/** Places of the fields that follow those. */
const PLACE = { request: 0, status: 1, bytes: 3, totalTime: 5, referer: 7, agent: 8, host: 14 };
/** Lifecycle and batch work is no request, and a copy's read is the second record of one. */
const HTTP_OPERATION = /^(?:REST|WEBSITE)\.(?!COPY\.\w+_GET$)/;

function createParser(_settings: null, context: TimeContext): LineParser {
  const build = createRecordBuilder(context);
  return (line) => {
    const start = START.exec(line);
    if (!start) return REJECTED.otherFormat;
    const [matched, time, address, operation = ''] = start;
    if (!HTTP_OPERATION.test(operation)) return SKIPPED;
    const tokens = splitTokens(line, matched.length);
    if (!tokens[PLACE.agent]?.isClosed) return REJECTED.cutOff;
    const texts = tokens.map(({ text }) => unescapeBackslashes(text));
    return build({
      time,
      address,
      host: texts[PLACE.host],
      request: texts[PLACE.request],
      status: texts[PLACE.status],
      bytes: texts[PLACE.bytes],
      milliseconds: texts[PLACE.totalTime],
      referer: texts[PLACE.referer],
      userAgent: texts[PLACE.agent],
    });
  };
}

const BUCKET_AND_TIME = '79a5 shop [09/Mar/2026:07:30:15 +0000]';

export const amazonS3: LogFormat<null> = {
  id: 'amazon-s3',
  propose: proposeIfSeen('Amazon S3', START),
  createParser,
  samples: [
    {
      lines: [
        `${BUCKET_AND_TIME} 192.0.2.1 - 3E57 WEBSITE.GET.OBJECT a "GET /a?b=%20 HTTP/1.1" 200 - 512 9000 7 6 "-" "curl/8.5.0" - s9lz= - - - example.com - - -`,
        `${BUCKET_AND_TIME} 192.0.2.1 - 3E58 REST.GET.OBJECT a "GET /a?b=%20 HTTP/1.1" 304 - - 9000 7 - - - -`,
        `${BUCKET_AND_TIME} - AmazonS3 3E59 S3.EXPIRE.OBJECT old "-" - - - 9000 - - "-" "-" -`,
      ],
      rows: [
        { ...SAMPLE_ROW, host: 'example.com', durationMs: 7, userAgent: 'curl/8.5.0' },
        { ...SAMPLE_ROW, status: 304, bytes: 0, durationMs: 7, userAgent: '' },
      ],
    },
  ],
};
