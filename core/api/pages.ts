import { readFile, realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { admit } from './guard.ts';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.md': 'text/markdown; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf',
};

/** Inline styles are allowed, as KaTeX, CodeMirror and ECharts write them; they cannot fetch from elsewhere. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Null unless the file, with every link followed, lies inside the folder. */
async function readInside(folder: string, encodedPath: string): Promise<Buffer | null> {
  try {
    const root = await realpath(folder);
    const path = await realpath(join(root, decodeURIComponent(encodedPath)));
    return path.startsWith(root + sep) ? await readFile(path) : null;
  } catch {
    return null;
  }
}

/** Answers with a file of the built renderer. */
export async function servePage(
  request: IncomingMessage,
  response: ServerResponse,
  { token, folder }: { readonly token: string; readonly folder: string },
): Promise<void> {
  const route = admit(request, token);
  if (route === null) return void response.writeHead(403).end();
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  }
  // Without its last slash, the page's relative addresses would lose the token.
  if (route === '') return void response.writeHead(302, { Location: `/${token}/` }).end();
  const path = route === '/' ? '/index.html' : route;
  const contents = await readInside(folder, path);
  if (contents === null) return void response.writeHead(404).end();
  response.writeHead(200, {
    'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
    'Content-Length': contents.length,
    // Not every browser takes 'self' to cover a socket.
    'Content-Security-Policy': `${CONTENT_POLICY}; connect-src 'self' ws://${request.headers.host}`,
    'Cache-Control': 'no-store',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(contents);
}
