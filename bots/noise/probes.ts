import { anyPattern } from './kinds.ts';

/**
 * `secret`: a file that must never be public. `attack`: a request that only an attacker makes.
 * `platform`: a page of some software, which is a probe unless the site runs that software.
 */
export type ProbeKind = 'secret' | 'attack' | 'platform';

export interface Probe {
  name: string;
  kind: ProbeKind;
  /** Regular expressions on the URL as it was sent, in any case. */
  patterns: string[];
  /** URLs that must match. */
  examples: string[];
}

const raw = String.raw;
const END = raw`(\?|$)`;
/** A file of one of these names, in any directory. */
const file = (names: string): string => `/(${names})${END}`;
/** One of these paths from the root, or anything under it. */
const under = (paths: string): string => raw`^/+(${paths})([/?;]|$)`;
const SPACE = raw`(\+|%20|/\*\*/)+`;

/** The first that matches decides. */
export const PROBES: readonly Probe[] = [
  {
    name: 'Path traversal',
    kind: 'attack',
    patterns: [
      raw`((\.|%2e|%252e){2}(/|%2f|%252f|%5c)+){3}|/\.\.;/`,
      raw`(\.\.|=|^)(/|%2f)+(etc(/|%2f)(passwd|shadow)|proc(/|%2f)self|windows(/|%2f)win\.ini)`,
    ],
    examples: ['/cgi-bin/.%2e/.%2e/.%2e/bin/sh', '/view?file=../../etc/passwd', '/etc/passwd'],
  },
  {
    name: 'Injection',
    kind: 'attack',
    patterns: [
      `union${SPACE}(all${SPACE})?select${SPACE}`,
      raw`(sleep|benchmark|extractvalue|updatexml)(\(|%28)(\d|%27|')|waitfor${SPACE}delay`,
      raw`('|%27)${SPACE}(or|and)${SPACE}('|%27)?\d+('|%27)?(=|%3d)`,
      raw`(<|%3c)(script(>|%3e)|\?php|%3fphp|php>)|(\$|%24)(\{|%7b)jndi`,
      raw`(;|\||%3b|%7c|%60)(wget|curl|chmod)(\+|%20)|=php(:|%3a)(//|%2f%2f)`,
      'allow_url_include|call_user_func_array|xdebug_session_start',
    ],
    examples: [
      '/item?id=1+union+all+select+null',
      '/item?id=1%27%20OR%201=1',
      '/?q=%3Cscript%3Ealert(1)',
      '/?x=%24%7Bjndi:ldap://a}',
      '/?XDEBUG_SESSION_START=phpstorm',
    ],
  },
  {
    name: 'Open proxy',
    kind: 'attack',
    patterns: [raw`^[\w.-]+:\d+$`],
    examples: ['mail.example:25'],
  },
  {
    name: 'Shells and exploits',
    kind: 'attack',
    patterns: [
      file(raw`(c99|r57|wso\d*|alfa\w*|b374k|(web)?shell\d*|xleet|indoxploit|eval-stdin)\.php`),
      '/alfacgiapi/|/vendor/phpunit/',
      under('_ignition/execute-solution|boaform|gponform|hnap1|goform|cgi-bin/luci'),
    ],
    examples: ['/wp-content/wso.php', '/lib/vendor/phpunit/src/eval-stdin.php', '/HNAP1/'],
  },
  {
    name: 'Environment files',
    kind: 'secret',
    patterns: [file(raw`[\w-]*(\.|%2e)env([._-][\w.]*|~)?`)],
    examples: ['/.env', '/api/.env.production', '/aws.env'],
  },
  {
    name: 'Repositories',
    kind: 'secret',
    patterns: [raw`/(\.|%2e)(git|svn|hg|bzr)([/?]|$)`],
    examples: ['/.git/config', '/app/.svn/entries'],
  },
  {
    name: 'Keys and settings',
    kind: 'secret',
    patterns: [
      raw`/\.(aws|ssh|docker|kube|vscode|idea)/`,
      file(raw`\.(htpasswd|htaccess|ds_store|npmrc|netrc|bash_history|git-credentials|ftpconfig)`),
      file(raw`id_(rsa|ed25519)|sftp-config\.json|(secrets|credentials)\.(json|ya?ml)`),
      file(raw`wp-config[\w.~-]*|(php_?info)\.php`),
      under(raw`web\.config|appsettings\.json|docker-compose\.ya?ml|config/database\.yml`),
      under(raw`wp-content/debug\.log|storage/logs/laravel\.log|app/etc/(env\.php|local\.xml)`),
    ],
    examples: ['/.aws/credentials', '/wp-config.php.bak', '/sftp-config.json', '/phpinfo.php'],
  },
  {
    name: 'Backups',
    kind: 'secret',
    patterns: [
      raw`\.(php|config|ini|ya?ml)(\.(bak|old|orig|save|swp)|~)${END}`,
      raw`^/+((backups?|dumps?|db|sql)/)?[^/?]+\.sql(\.(gz|zip|bz2))?${END}`,
      raw`^/+(backups?/[^?]*|(backup|dump|database|db|site|www|wwwroot|htdocs|public_html|old)([._-][\w.-]*|\d*))\.(zip|rar|7z|tar|tgz|tar\.gz|bak)${END}`,
    ],
    examples: ['/config.php.bak', '/db/dump.sql.gz', '/backup.zip', '/site-2026.tar.gz'],
  },
  {
    name: 'Server logs',
    kind: 'secret',
    patterns: [
      file(raw`([\w.-]*[._-])?(access|error)[._]log([._-][\d._-]*\d)?(\.(txt|gz|bz2|zip))?`),
      file(raw`u_ex\d{6}\.log`),
      raw`^/+(var/)?logs?/[^?]*\.log([._-][\d._-]*\d)?(\.(gz|bz2|zip))?${END}`,
    ],
    examples: ['/logs/access.log', '/blog/error_log', '/ssl_access.log.2.gz', '/log/app.log'],
  },
  {
    name: 'WordPress',
    kind: 'platform',
    patterns: [
      file(raw`wp-(login|signup|cron|load)\.php|xmlrpc\.php|wlwmanifest\.xml`),
      raw`/wp-admin(/|\?|$)|/wp-json/wp/v2/users`,
      raw`/wp-(content|includes)/([^?]*(\.php|readme\.txt|/))?${END}`,
    ],
    examples: ['/wp-login.php', '/blog/wp-includes/wlwmanifest.xml', '/wp/wp-admin/'],
  },
  {
    name: 'Admin pages',
    kind: 'platform',
    patterns: [
      under('administrator|typo3|bitrix/admin|umbraco|magento_version|downloader'),
      raw`^/+admin(/|\.php|/(index|login|config)\.php)?${END}`,
      raw`/f?ckeditor/(editor|_samples)/`,
    ],
    examples: ['/administrator/index.php', '/admin.php', '/admin/'],
  },
  {
    name: 'Database consoles',
    kind: 'platform',
    patterns: [
      under(
        raw`(\w+/)?_?php-?my-?admin[\w.-]*/index\.php|_?php-?my-?admin[\d.-]*|pma|myadmin|dbadmin`,
      ),
      file(raw`adminer[\d.-]*\.php`),
    ],
    examples: ['/phpMyAdmin-4.8/index.php', '/pma/', '/adminer.php'],
  },
  {
    name: 'Application servers',
    kind: 'platform',
    patterns: [
      under('manager/(html|text|status)|actuator|solr|jenkins|hudson|jmx-console|api/jsonws'),
      under(raw`telescope/requests|_profiler|debug/default/view|server-(status|info)|geoserver`),
      under(raw`config/getuser|_all_dbs|v2/_catalog|elmah\.axd|trace\.axd`),
    ],
    examples: ['/manager/html', '/actuator/health', '/solr/admin/info/system?wt=json'],
  },
  {
    name: 'Mail and VPN gateways',
    kind: 'platform',
    patterns: [
      under(raw`owa|ecp|mifs|dana-na|webfig|\+cscoe\+|global-protect|remote/(login|fgt_lang)`),
    ],
    examples: ['/owa/auth/logon.aspx', '/remote/fgt_lang?lang=en'],
  },
];

/** Asking for one user after another by number is how WordPress's user names are collected. */
export const USER_BY_NUMBER = raw`^/+(index\.php)?\?author=\d+$`;

/** Files whose being served shows that a site runs a platform, though its admin pages are shut. */
export const PLATFORM_SIGNS: Record<string, string> = {
  WordPress: raw`/wp-includes/[^?]*\.(css|js)${END}`,
};

const COMPILED = PROBES.map((probe) => ({
  probe,
  pattern: new RegExp(anyPattern(probe.patterns), 'i'),
}));

export function probeFor(url: string): Probe | null {
  return COMPILED.find(({ pattern }) => pattern.test(url))?.probe ?? null;
}
