export { createReport, type ReportOptions } from "./report.js";
export type {
  OpenResultFile,
  ReportedMap,
  ReportedTable,
  ReportedText,
  ReportSummary,
} from "./result.js";
