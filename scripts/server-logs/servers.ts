import { SITE } from './requests.ts';

/** How to run one server, with Debian's paths, from a scratch folder that holds its site. */
export interface Server {
  name: string;
  config(folder: string, port: number): string;
  command(configPath: string): [string, ...string[]];
  /** The logs that it writes in the folder, each with the format to paste, if it needs one. */
  logs: Record<string, string | null>;
  /** The log, if any, that is its standard output. */
  output?: string;
}

const NGINX_CUSTOM = `log_format custom '$time_iso8601\\t$remote_addr\\t"$http_x_forwarded_for"\\t$host\\t"$request"\\t'
  '$status\\t$body_bytes_sent\\t$request_time\\t"$http_referer"\\t"$http_user_agent"';`;
const APACHE_COMBINED = String.raw`%h %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-Agent}i\"`;
const APACHE_CUSTOM = String.raw`LogFormat "[%{%d/%m/%Y %T}t.%{msec_frac}t %{%z}t] %a %V \"%r\" %>s %B %D \"%{Referer}i\" \"%{User-Agent}i\"" custom`;

const nginx: Server = {
  name: 'nginx',
  command: (configPath) => ['nginx', '-e', 'stderr', '-c', configPath],
  logs: { 'nginx-main.log': null, 'nginx-json.log': null, 'nginx-custom.log': NGINX_CUSTOM },
  config: (folder, port) => `
    daemon off; master_process off; pid ${folder}/nginx.pid;
    events {}
    http {
      log_format main '$remote_addr - $remote_user [$time_local] "$request" $status '
        '$body_bytes_sent "$http_referer" "$http_user_agent" "$http_x_forwarded_for"';
      log_format json escape=json '{"time":"$time_iso8601","remote_addr":"$remote_addr",'
        '"x_forwarded_for":"$http_x_forwarded_for","host":"$host","request":"$request",'
        '"status":$status,"body_bytes_sent":$body_bytes_sent,"request_time":$request_time,'
        '"http_referer":"$http_referer","http_user_agent":"$http_user_agent"}';
      ${NGINX_CUSTOM}
      access_log ${folder}/nginx-main.log main;
      access_log ${folder}/nginx-json.log json;
      access_log ${folder}/nginx-custom.log custom;
      server { listen 127.0.0.1:${port}; server_name ${SITE}; root ${folder}; }
    }`,
};

const apache: Server = {
  name: 'apache',
  command: (configPath) => ['apache2', '-X', '-f', configPath],
  logs: {
    'apache-combined.log': null,
    'apache-vhost.log': null,
    'apache-custom.log': APACHE_CUSTOM,
  },
  config: (folder, port) => `
    LoadModule mpm_prefork_module /usr/lib/apache2/modules/mod_mpm_prefork.so
    LoadModule authz_core_module /usr/lib/apache2/modules/mod_authz_core.so
    User www-data
    Group www-data
    ServerName ${SITE}
    Listen 127.0.0.1:${port}
    PidFile ${folder}/apache.pid
    ErrorLog ${folder}/apache-error.log
    DocumentRoot ${folder}
    ${APACHE_CUSTOM}
    CustomLog ${folder}/apache-combined.log "${APACHE_COMBINED}"
    CustomLog ${folder}/apache-vhost.log "%v:%p ${APACHE_COMBINED}"
    CustomLog ${folder}/apache-custom.log custom
  `,
};

const caddy: Server = {
  name: 'caddy',
  command: (configPath) => ['caddy', 'run', '--adapter', 'caddyfile', '--config', configPath],
  logs: { 'caddy.log': null },
  config: (folder, port) => `
    {
      admin off
      auto_https off
    }
    :${port} {
      bind 127.0.0.1
      root * ${folder}
      file_server
      log {
        output file ${folder}/caddy.log
      }
    }`,
};

const haproxy: Server = {
  name: 'haproxy',
  command: (configPath) => ['haproxy', '-db', '-f', configPath],
  logs: { 'haproxy.log': null },
  output: 'haproxy.log',
  config: (folder, port) => `
    global
      log stdout format rfc5424 local0
      log-send-hostname web1
    frontend web
      mode http
      log global
      option httplog
      timeout client 5s
      bind 127.0.0.1:${port}
      capture request header Host len 64
      capture request header Referer len 256
      capture request header User-Agent len 256
      capture request header X-Forwarded-For len 256
      http-request return status 200 content-type text/html file ${folder}/page.html
`,
};

export const SERVERS = [nginx, apache, caddy, haproxy];
