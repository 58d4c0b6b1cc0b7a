interface FileType {
  readonly label: string;
  readonly extension: string;
  readonly mediaType: string;
}

/** The kinds of file that a result exports to. They are apart from their writers, which the page does not need. */
export const FILE_TYPES = {
  csv: { label: 'CSV', extension: 'csv', mediaType: 'text/csv' },
  json: { label: 'JSON', extension: 'json', mediaType: 'application/json' },
  ndjson: { label: 'NDJSON', extension: 'ndjson', mediaType: 'application/x-ndjson' },
  markdown: { label: 'Markdown table', extension: 'md', mediaType: 'text/markdown' },
} satisfies Record<string, FileType>;

export type ExportFormat = keyof typeof FILE_TYPES;
