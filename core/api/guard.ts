import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may end on another. A name that an attacker points at 127.0.0.1 is none of these. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/**
 * What follows `/token` in the path of a request, or null if the request is to get nothing.
 * The token is in the path because a cookie would be sent to every other port of the machine too.
 */
export function admit({ headers: { host = '', origin }, url = '' }: IncomingMessage, token: string): string | null {
  if (!LOOPBACK.test(host)) return null;
  // Browsers name the page behind every socket. A program that names none still needs the token.
  if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) return null;
  const [, given = '', rest = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  const [offered, expected] = [Buffer.from(given), Buffer.from(token)];
  return offered.length === expected.length && timingSafeEqual(offered, expected) ? rest : null;
}
