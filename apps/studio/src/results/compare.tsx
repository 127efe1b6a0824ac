import { useState } from "preact/hooks";
import { runs, type Run } from "../state/runs.js";
import { Differences, Numbers } from "./numbers.js";
import { ResultMaps } from "./result-maps.js";
import { RunChoice } from "./run-choice.js";
import { Tables } from "./tables.js";

export function Compare() {
  const [first, setFirst] = useState<Run>();
  const [second, setSecond] = useState<Run>();
  if (runs.value.length < 2) {
    return (
      <p class="empty">
        Run, change a setting and run again. The two runs then appear here side by side.
      </p>
    );
  }
  const [before, last] = runs.value.slice(-2);
  const pair = [first ?? before, second ?? last];
  return (
    <div class="stack roomy">
      <div class="row">
        <RunChoice label="First run" run={pair[0]} onChoose={setFirst} />
        <span class="quiet">against</span>
        <RunChoice label="Second run" run={pair[1]} onChoose={setSecond} />
      </div>
      {pair[0] === pair[1] ? (
        <p class="empty">Choose two different runs.</p>
      ) : (
        <>
          <Differences runs={pair} />
          <ResultMaps runs={pair} />
          <Numbers runs={pair} />
          <Tables runs={pair} />
        </>
      )}
    </div>
  );
}
