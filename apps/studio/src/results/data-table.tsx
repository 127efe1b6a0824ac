interface DataTableProps {
  readonly caption: string;
  /** The header, then the rows. */
  readonly lines: readonly (readonly string[])[];
  /** How many lines the whole table has. */
  readonly total?: number;
}

export function DataTable({ caption, lines, total = lines.length }: DataTableProps) {
  const [header = [], ...rows] = lines;
  return (
    <div class="table">
      <h3>{caption}</h3>
      <div class="table-scroll" tabIndex={0} role="group" aria-label={caption}>
        <table aria-label={caption}>
          <thead>
            <tr>
              {header.map((name, at) => (
                <th key={at} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, line) => (
              <tr key={line}>
                {row.map((field, at) => (
                  <td key={at}>{field}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {total > lines.length && (
        <p class="quiet">
          The first {rows.length} of {(total - 1).toLocaleString("en")} rows.
        </p>
      )}
    </div>
  );
}
