import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';

const CHALLENGE = { 'proxy-authenticate': 'Basic realm="proxy"' };

/**
 * A web server on loopback. `routes` maps a path to its content or to a handler, and can be changed
 * later. Any other path is a 404.
 */
export async function serve(t, routes = {}, tls = undefined) {
  const [requests, logins] = [[], []];
  const answer = (request, response) => {
    requests.push(request.url);
    logins.push(request.headers.authorization);
    const route = routes[request.url.replace(/\?.*/, '')];
    if (typeof route === 'function') route(request, response);
    else if (route === undefined) response.writeHead(404).end('<html>Not here</html>');
    else response.end(route);
  };
  const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
  return {
    url: `${tls ? 'https' : 'http'}://${await listen(t, server)}`,
    routes,
    requests,
    logins,
  };
}

export function fileRoute(file) {
  return (request, response) => {
    response.setHeader('content-length', fs.statSync(file).size);
    fs.createReadStream(file).pipe(response);
  };
}

/** A route for those who give `login`, as "user:password". */
export function behindLogin(login, route) {
  return (request, response) => {
    if (request.headers.authorization !== basic(login))
      response.writeHead(401, { 'www-authenticate': 'Basic realm="mirror"' }).end();
    else if (typeof route === 'function') route(request, response);
    else response.end(route);
  };
}

export const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
export const redirectTo = (location) => (request, response) =>
  response.writeHead(302, { location }).end();

/** A proxy that records what it is asked for, and forwards to loopback only. `refuse` gives a status, or nothing. */
export async function serveProxy(t, refuse = () => undefined) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ target: request.url, login: request.headers['proxy-authorization'] });
    if (refuse(request)) return response.writeHead(refuse(request), CHALLENGE).end();
    const { port, pathname: path } = new URL(request.url);
    const { authorization } = request.headers;
    http.get(
      { host: '127.0.0.1', port, path, headers: authorization && { authorization } },
      (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
  });
  server.on('connect', (request, client) => {
    requests.push({ target: request.url, login: request.headers['proxy-authorization'] });
    if (refuse(request))
      return client.end(
        `HTTP/1.1 ${refuse(request)} No\r\nProxy-Authenticate: ${CHALLENGE['proxy-authenticate']}\r\nContent-Length: 0\r\n\r\n`,
      );
    const upstream = net.connect(request.url.split(':')[1], '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(upstream).pipe(client);
    });
    client.on('error', () => upstream.destroy());
    upstream.on('error', () => client.destroy());
  });
  return { address: await listen(t, server), requests };
}

async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}
