import type { DateOrder, DecimalMark } from './types/choices.ts';

export type Form =
  | 'JSON'
  | 'NDJSON'
  | '_bulk body'
  | '_search response'
  | 'elasticdump'
  | 'PPL response'
  | 'OTLP logs'
  | 'CSV'
  | 'TSV'
  | 'log lines';

export interface SkippedLine {
  readonly line: number;
  readonly reason: string;
}

/** A field that can be read in two ways. */
export interface Ambiguity<Choice> {
  readonly field: string;
  readonly example: string;
  /** The reading that was used. It is absent if the field was left as text. */
  readonly readAs?: Choice;
}

/** A field without a mapping that a cluster's dynamic mapping would spoil. `mapping-risks.ts` describes the kinds. */
export interface MappingRisk {
  readonly field: string;
  readonly kind: 'refused' | 'truncated' | 'timeAsText' | 'longText' | 'float' | 'absent' | 'emptyArray';
}

/** What a reader knows of a file once it has read all of it. */
export interface FileLayout {
  readonly rowCount: number;
  readonly form: Form;
  /** Sentences about anything unusual. */
  readonly notes: readonly string[];
  readonly skippedLines: readonly SkippedLine[];
  /** The path at which the records were found. Only JSON has one. */
  readonly recordPath?: readonly string[];
  /** Other values that the read option `recordPath` could take. */
  readonly otherPaths: readonly (readonly string[])[];
}

/** The notes and ambiguities that type inference produced. */
export interface TypeFindings {
  readonly notes: string[];
  readonly ambiguousDates: Ambiguity<DateOrder>[];
  readonly ambiguousNumbers: Ambiguity<DecimalMark>[];
  readonly mappingRisks: MappingRisk[];
}

/** Describes how a file was loaded, as plain data. `notes` does not repeat what the other members say. */
export interface LoadReport extends FileLayout, Readonly<Omit<TypeFindings, 'notes'>> {
  readonly encoding: string;
  readonly gzip: boolean;
}
