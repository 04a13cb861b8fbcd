import { escapeRegex } from '../../../platform/escape-regex.ts';
import { count } from '../../../store/read/requests/requests.ts';
import { is } from '../../filter/filter.ts';
import { ERRORS, scopeOf } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { sumWhere } from '../evidence.ts';
import type { Rule } from '../rule.ts';

const FEWEST_FAILURES = 10;
const SHARE_OF_CALLS = 0.25;
const SELF = [is('noise', 'self')];

interface Job {
  path: string;
  calls: number;
  failures: number;
  status: number;
}

export const ownJobsFailing: Rule = {
  id: 'own-jobs-failing',
  looksFor: 'The site’s own jobs and health checks failing',
  needs: ['urls', 'statuses', 'agents'],
  skewedBy: ['status'],
  isCertain: true,
  async find(evidence) {
    if (evidence.context.facts.noiseCount === 0) return [];
    const [job] = await evidence.rows<Job>(
      (requests) => `
        SELECT path, sum(requests)::BIGINT AS calls, ${sumWhere('status BETWEEN 400 AND 599')} AS failures,
          arg_max(status, (status >= 400, requests, status)) AS status
        FROM (${requests.group({ ...scopeOf(SELF), by: ['path', 'status'], measures: { requests: count() } })})
        WHERE starts_with(path, '/') GROUP BY path
        HAVING failures >= greatest(${FEWEST_FAILURES}, ${SHARE_OF_CALLS} * calls)
        ORDER BY failures DESC, path LIMIT 1`,
    );
    if (!job) return [];
    const isRefused = job.status === 401 || job.status === 403;
    return [
      {
        severity: 'medium',
        title: 'The site’s calls to itself are failing',
        summary: prose`The site or its balancer asked for ${evidence.quote(job.path)} ${counted(job.calls, 'time')}, and
          ${figure(job.failures)} of those failed, mostly with a ${job.status}.`,
        why: 'Such calls run background jobs and health checks. While they fail, scheduled posts, updates, backups or e-mails may never happen.',
        advice: isRefused
          ? 'A password or firewall rule is shutting the site out of itself. Exempt the server’s own address from it.'
          : 'Look this URL up in the server’s error log, or point the job at a URL that works.',
        requests: job.failures,
        report: job.status >= 500 ? 'server-errors' : 'noise',
        filter: [...SELF, is('path-regex', `^${escapeRegex(job.path)}$`), ...ERRORS],
        examples: [job.path],
      },
    ];
  },
};
