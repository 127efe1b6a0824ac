import { runs, type Run } from "../state/runs.js";

interface RunChoiceProps {
  readonly label: string;
  readonly run: Run;
  readonly onChoose: (run: Run) => void;
}

export function RunChoice({ label, run, onChoose }: RunChoiceProps) {
  return (
    <select
      aria-label={label}
      value={run.number}
      onChange={({ currentTarget }) => {
        onChoose(runs.value[currentTarget.selectedIndex]);
      }}
    >
      {runs.value.map(({ number, summary }) => (
        <option key={number} value={number}>
          Run {number} · seed {summary.seed}
        </option>
      ))}
    </select>
  );
}
