import { AuditChoices, AuditEntry, AuditFilter, AuditQuery, AuditVerdict } from '../../model/api/audit.js';
import { Page } from '../../model/api/page.js';
import { BYTE_ORDER_MARK, csvRow } from '../../support/csv.js';
import { Download, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { allMatches, choicesIn, searchAudit } from './search.js';

const COLUMNS = [
  ...['seq', 'time', 'actor', 'address', 'action', 'subject', 'outcome', 'detail', 'route'],
  ...['before', 'after', 'omitted', 'chain', 'hash'],
] as (keyof AuditEntry)[];

function csvLine(entry: AuditEntry): string {
  const cells = { ...entry, time: new Date(entry.time).toJSON() };
  return csvRow(
    COLUMNS.map((column) => cells[column] ?? '').map((cell) =>
      typeof cell === 'object' ? JSON.stringify(cell) : cell,
    ),
  );
}

const FORMATS = [
  { ending: 'csv', name: 'CSV', reply: 'text/csv', head: BYTE_ORDER_MARK + csvRow(COLUMNS), line: csvLine },
  {
    ending: 'jsonl',
    name: 'JSON Lines',
    reply: 'application/jsonl',
    head: '',
    line: (entry: AuditEntry) => `${JSON.stringify(entry)}\n`,
  },
];

export function auditRoutes({ audit, store }: Site): Route[] {
  const reading = { method: 'get', role: 'admin' } as const;
  async function* textOf(
    { head, line }: (typeof FORMATS)[number],
    filter: AuditFilter,
  ): AsyncGenerator<string> {
    await audit.settled();
    yield head;
    for await (const entries of allMatches(store.reader, filter)) yield entries.map(line).join('');
  }
  return [
    route(
      {
        ...reading,
        path: '/audit',
        summary: 'Search the audit log, newest first',
        query: AuditQuery,
        reply: Page(AuditEntry),
      },
      ({ query }) => audit.settled().then(() => searchAudit(store.reader, query)),
    ),
    route(
      {
        ...reading,
        path: '/audit/choices',
        summary: "List the audit log's actors and actions",
        reply: AuditChoices,
      },
      () => audit.settled().then(() => choicesIn(store.reader)),
    ),
    route(
      {
        ...reading,
        path: '/audit/verify',
        summary: 'Check that the audit log is as it was written',
        reply: AuditVerdict,
      },
      () => audit.verify(),
    ),
    ...FORMATS.map((format) =>
      route(
        {
          ...reading,
          path: `/audit/export.${format.ending}`,
          summary: `Export the audit log as ${format.name}`,
          query: AuditFilter,
          reply: format.reply,
        },
        ({ query, response }) => {
          response.setHeader('Content-Disposition', `attachment; filename="audit.${format.ending}"`);
          response.setHeader('Content-Type', `${format.reply}; charset=utf-8`);
          return new Download(`audit.${format.ending}`, textOf(format, query));
        },
      ),
    ),
  ];
}
