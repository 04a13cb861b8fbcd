// The sites that rules are pasted into. Each makes a site from the rules and an app's address.
// `own` lists requests with the status or body that the site gives them by its own rules.

const PAGES = [
  'index.html',
  'page',
  'robots.txt',
  'agit',
  '.github',
  '.git/config',
  'backup.zip',
  'downloads/backup.zip',
  '.well-known/.env',
  '.well-known/acme-challenge/x',
  'sub/page',
  'api/page',
];
export const STATIC_FILES = Object.fromEntries(PAGES.map((path) => [path, 'file']));
/** There is no robots.txt: the app makes it. */
const APP_FILES = { 'index.html': 'app', '.git/config': 'file', 'sub/index.html': 'sub' };

const FRONT_CONTROLLER = `RewriteEngine On
  RewriteCond %{REQUEST_FILENAME} !-f
  RewriteCond %{REQUEST_FILENAME} !-d
  RewriteRule . /index.html [L]`;
const SUBFOLDER_RULES = `Require all granted
  RewriteEngine On
  RewriteRule ^page$ index.html [L]`;
const OWN_REWRITES = [
  [{ path: '/robots.txt' }, { body: 'app' }],
  [{ path: '/sub/page' }, { body: 'sub' }],
  [{ path: '/sub/missing' }, { status: 404 }],
];

const withFiles = (config) => ({ config, files: STATIC_FILES });
const withApp = (config, files = {}) => ({ config, files: { ...APP_FILES, ...files } });

/** What stands outside the sites. */
export const SHARED = { nginx: 'deny 127.0.0.8;' };

export const SETUPS = {
  nginx: {
    files: { site: withFiles },
    'a front controller': {
      site: (rules) => withApp(`${rules}\nlocation / { try_files $uri /index.html?$args; }`),
    },
    'an app, and deny lists of its own': {
      site: (rules, app) =>
        withFiles(`${rules}
          location / { proxy_pass http://${app}; }
          location /sub/ { deny 127.0.0.9; allow all; }`),
      own: [
        [{ from: '127.0.0.8' }, { status: 403 }],
        [{ from: '127.0.0.9', path: '/sub/page' }, { status: 403 }],
        [{ from: '127.0.0.9' }, { body: 'app' }],
      ],
    },
  },
  apache: {
    files: { site: withFiles },
    FallbackResource: { site: (rules) => withApp(`${rules}\nFallbackResource /index.html`) },
    'a rewrite in the virtual host': {
      site: (rules) => withApp(`${rules}\nRewriteEngine On\nRewriteRule ^ /index.html [L]`),
    },
    'a front controller and a subfolder, from the virtual host': {
      site: (rules) =>
        withApp(rules, { '.htaccess': FRONT_CONTROLLER, 'sub/.htaccess': SUBFOLDER_RULES }),
      own: OWN_REWRITES,
    },
    'a front controller and a subfolder, from .htaccess': {
      site: (rules) =>
        withApp('', {
          '.htaccess': `${rules}\n${FRONT_CONTROLLER}`,
          'sub/.htaccess': SUBFOLDER_RULES,
        }),
      own: OWN_REWRITES,
    },
    'an app, and a Require of its own': {
      site: (rules, app) =>
        withFiles(`${rules}
          ProxyPass / http://${app}/
          <Location />
            <RequireAll>\nRequire all granted\nRequire not ip 127.0.0.9\n</RequireAll>
          </Location>`),
      own: [[{ from: '127.0.0.9' }, { status: 403 }]],
    },
  },
  caddy: {
    files: { site: (rules) => withFiles(`${rules}\nfile_server`) },
    'a front controller': {
      site: (rules) => withApp(`${rules}\ntry_files {path} /index.html\nfile_server`),
    },
    'a rewrite of everything': {
      site: (rules) => withApp(`${rules}\nrewrite * /index.html\nfile_server`),
    },
    'handle, handle_path and route, above the rules': {
      site: (rules, app) =>
        withApp(`handle /sub* {\nrespond sub\n}
          handle_path /api/* {\nreverse_proxy ${app}\n}
          @page path /page
          handle @page {\nrespond page\n}
          redir /old /page
          route {\nreverse_proxy ${app}\n}
          ${rules}`),
      own: [
        [{ path: '/sub/page' }, { body: 'sub' }],
        [{ path: '/old' }, { status: 302 }],
      ],
    },
    'a handle for everything': {
      site: (rules, app) => withApp(`${rules}\nhandle {\nreverse_proxy ${app}\n}`),
    },
  },
};
