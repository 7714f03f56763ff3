import { Socket } from 'node:net';
import { type Channel, Refusal } from '../../features/notifications/channel.js';
import type { Notification } from '../../features/notifications/notification.js';
import { loadTrust, type TlsFiles } from '../../links/tls-files.js';
import { splitList } from '../../model/entity-filter.js';
import { InputError } from '../../model/errors.js';
import { explainConnectionError } from '../../support/connection-errors.js';

const PORTS = { starttls: 587, tls: 465, none: 25 };

export interface MailSettings extends TlsFiles {
  host: string;
  port?: number;
  security: keyof typeof PORTS;
  from?: string;
  to?: string;
  username?: string;
  password?: string;
}

interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
}

const MAILBOX = /^[^\s@<>,;:"()]+@[^\s@<>,;:"()]+$/;
const SIGN_IN_FIRST = 530;
const REFUSED_PARTS: Record<string, string> = {
  'MAIL FROM': 'the sender',
  'RCPT TO': 'the recipients',
  DATA: 'the message',
};

function mailboxesIn(field: string, text = ''): string[] {
  const mailboxes = splitList(text.replaceAll(';', ','));
  if (mailboxes.length > 0 && mailboxes.every((mailbox) => MAILBOX.test(mailbox))) return mailboxes;
  throw new InputError('invalid', `${field} needs a plain mail address, such as name@example.org`);
}

/** Never quotes the server, which may echo what it was sent. */
function explain(error: unknown, address: string): Error {
  const { code, command = '', responseCode } = error as SmtpError;
  if (!responseCode) return explainConnectionError(error, address);
  const answer = `SMTP ${responseCode}: ${address}`;
  if (code === 'ETLS') return new Error(`${answer} does not offer STARTTLS. Check the port and security`);
  if (code === 'EAUTH' || responseCode === SIGN_IN_FIRST) {
    return new Error(`${answer} refused access. Check the user name, password and security`);
  }
  const part = REFUSED_PARTS[command];
  const final = part && responseCode >= 500 ? 'message' : undefined;
  return new Refusal(`${answer} refused ${part ?? 'the connection'}`, { final });
}

function textOf({ message, level, entity, time }: Notification): string {
  const facts = [
    level && `Level: ${level}`,
    entity && `Device: ${entity}`,
    `Time: ${new Date(time).toISOString()}`,
  ];
  return `${message}\n\n${facts.filter(Boolean).join('\n')}\n`;
}

export function mailChannel(settings: MailSettings): Channel {
  const { host, security, port = PORTS[security], username: user, password: pass } = settings;
  if (!/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i.test(host)) {
    throw new InputError('invalid', 'The mail server must be a host name alone, such as mail.example.org');
  }
  const from = mailboxesIn('From', settings.from)[0]!;
  const to = mailboxesIn('To', settings.to);
  const address = `${host}:${port}`;

  async function send(
    notification: Notification,
    signal: AbortSignal,
    recipient?: string,
  ): Promise<string | undefined> {
    const { createTransport } = await import('nodemailer');
    const secureContext = await loadTrust(settings);
    signal.throwIfAborted();
    // Our own socket, since nodemailer offers no other way to end a send.
    const socket = new Socket();
    signal.addEventListener('abort', () => socket.destroy());
    const { rejected } = await createTransport({
      ...{ host, port, socket, tls: { secureContext }, auth: user ? { user, pass } : undefined },
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
    }).sendMail({
      from: { name: 'Fieldstation', address: from },
      to: recipient ? mailboxesIn('The recipient', recipient) : to,
      // A mail program would decode a name that looks like an encoded word.
      subject: notification.title.replaceAll('=?', '= ?'),
      text: textOf(notification),
      messageId: `<${notification.id}@fieldstation.invalid>`,
      // Keeps out-of-office replies away.
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    // Another attempt would repeat the mail for the others.
    return rejected.length > 0 ? `Refused for ${rejected.join(', ')}` : undefined;
  }

  return {
    address: `${to.join(', ')} via ${address}`,
    send: (notification, signal, recipient) =>
      send(notification, signal, recipient).catch((error: unknown) => {
        throw explain(error, address);
      }),
  };
}
