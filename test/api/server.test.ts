import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { createConnection, createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startCore } from '../../core/api/server.ts';
import { encode } from '../../core/api/wire.ts';
import { sandbox } from '../build/sandbox.ts';
import { FOLD, launch, pageOf, PATIENCE } from './support.ts';

const UPGRADE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'dGhlIHNhbXBsZSBub25jZQ==',
};

async function launchSite() {
  const root = sandbox({ 'site/index.html': 'page', 'site/a b/main.js': 'script', 'site-2/secret': '!', secret: '!' });
  const launched = await launch({ rendererFolder: join(root, 'site') });
  const { port, pathname: base, origin } = new URL(launched.core.url);
  /** Always goes to this core, and sends the path as it is given. */
  const ask = (path: string, headers: OutgoingHttpHeaders = {}, method = 'GET') =>
    new Promise<{ status?: number; body: string; headers: IncomingMessage['headers'] }>((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, headers, method, agent: false })
        .on('response', (answer) =>
          resolve(text(answer).then((body) => ({ status: answer.statusCode, headers: answer.headers, body }))),
        )
        .on(
          'upgrade',
          ({ statusCode, headers }, socket) => (socket.destroy(), resolve({ status: statusCode, headers, body: '' })),
        )
        .on('error', reject)
        .end();
    });
  return { ...launched, root, port, base, origin, ask };
}

test('the page can be loaded again and again, under a strict policy', async () => {
  const { ask, base, core } = await launchSite();
  expect(core.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  for (const path of [base, base, `${base}?query`])
    expect(await ask(path)).toMatchObject({ status: 200, body: 'page' });
  expect(await ask(base.slice(0, -1))).toMatchObject({ status: 302, headers: { location: base } });
  const { headers, body } = await ask(`${base}a%20b/main.js`);
  expect([body, headers['content-type']]).toEqual(['script', 'text/javascript; charset=utf-8']);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['referrer-policy']).toBe('no-referrer');
  expect((await ask(base, {}, 'POST')).status).toBe(405);
});

test('no token, a foreign Origin or a foreign Host gets nothing', async () => {
  const { ask, base, port, origin } = await launchSite();
  const otherToken = new URL((await launch()).core.url).pathname;
  const paths = ['/', otherToken, `${base.slice(0, -2)}/`, `${base.slice(0, -1)}0/`];
  const origins = ['http://site.invalid', 'null', 'http://127.0.0.1:1', `${origin}.site.invalid`];
  const hosts = ['site.invalid', `localhost.site.invalid:${port}`];
  const strangers = [
    ...paths.map((path) => [path, {}] as const),
    ...origins.map((origin) => [base, { origin }] as const),
    ...hosts.map((host) => [base, { host, origin: `http://${host}` }] as const),
  ];
  for (const [path, headers] of strangers) {
    expect(await ask(path, headers)).toMatchObject({ status: 403, body: '' });
    expect(await ask(`${path}rpc`, { ...UPGRADE, ...headers })).toMatchObject({ status: 403, body: '' });
  }
  for (const host of [`127.0.0.1:${port}`, 'localhost:9000', '[::1]:9000']) {
    expect((await ask(`${base}rpc`, { ...UPGRADE, host, origin: `http://${host}` })).status).toBe(101);
  }
});

test('no route leaves the renderer', async () => {
  const { ask, base, root } = await launchSite();
  symlinkSync(root, join(root, 'site', 'link'), 'junction');
  const routes = ['../secret', '%2e%2e/secret', '..%2fsecret', '..%5csecret', '../site-2/secret', 'link/secret'];
  for (const route of [...routes, encodeURIComponent(join(root, 'secret')), 'a%20b', '%00', '%', 'missing']) {
    expect(await ask(base + route), route).toMatchObject({ status: 404, body: '' });
  }
});

test('it works through a tunnel from another local port', async () => {
  const { base, port } = await launchSite();
  const tunnel = createServer((near) => {
    const far = createConnection(Number(port), '127.0.0.1');
    for (const end of [near, far]) end.on('error', () => end.destroy());
    near.pipe(far).pipe(near);
  });
  onTestFinished(() => void tunnel.close());
  await once(tunnel.listen(0, '127.0.0.1'), 'listening');
  const url = `http://localhost:${(tunnel.address() as AddressInfo).port}${base}`;
  expect(await (await fetch(url)).text()).toBe('page');
  expect(await pageOf(url).api.project()).toBeNull();
});

test('bad arguments and unknown calls are refused, and change nothing', async () => {
  const { api } = await launch();
  const id = await api.addModel('Fold', FOLD);
  const loose = api as unknown as Record<string, (...args: unknown[]) => Promise<unknown>>;
  await expect(loose.deleteModel(`${id}`)).rejects.toThrow('The request "deleteModel" is not valid at 0');
  await expect(loose.deleteModel(id, 'more')).rejects.toThrow('not valid');
  await expect(loose.updateModel(id, { text: '', id: 2 })).rejects.toThrow('not valid');
  await expect(api.pseudospectrum({ runId: 1, key: '' }, { columns: 1e6, rows: 2 })).rejects.toThrow('1.columns');
  await expect(loose.format()).rejects.toThrow('not found');
  await expect(api.deleteModel(id + 1)).rejects.toEqual(new Error('The project has no such model.'));
  expect((await api.project())?.models).toMatchObject([{ id, text: FOLD }]);
});

test('a socket that sends nonsense is dropped, and the others go on', async () => {
  const { core, api } = await launch();
  for (const nonsense of ['text', Buffer.alloc(9), encode(null), Buffer.alloc(17 * 1024 ** 2)]) {
    const socket = new WebSocket(`${core.url}rpc`).on('error', () => {});
    await once(socket, 'open');
    socket.send(nonsense);
    await new Promise((resolve) => socket.on('close', resolve));
  }
  expect(await api.jobs()).toEqual([]);
});

test('every page hears of a change, the caller before its answer, and of the end', async () => {
  const { core, api, heard } = await launch();
  const other = pageOf(core.url);
  await other.api.project();
  const id = await api.addModel('Fold', FOLD);
  await api.updateModel(id, { name: 'Renamed' });
  expect(heard.projects.at(-1)?.models).toMatchObject([{ id, name: 'Renamed' }]);
  await expect.poll(() => other.heard.projects, PATIENCE).toEqual(heard.projects);

  other.api.disconnect();
  await core.close();
  await expect.poll(() => heard.losses, PATIENCE).toBe(1);
  await expect(api.project()).rejects.toThrow('The connection to Onset is lost.');
  expect(other.heard.losses).toBe(0);
});

test('a page with the wrong token hears that it has no connection', async () => {
  const { core } = await launch();
  const { api, heard } = pageOf(new URL('/wrong/', core.url).href);
  await expect(api.project()).rejects.toThrow('is lost');
  expect(heard.losses).toBe(1);
});

test('a port that is taken is named', async () => {
  const { port, home } = await launchSite();
  await expect(startCore({ port: Number(port), home })).rejects.toThrow(`Port ${port} cannot be used. Another program`);
});
