import { useState } from "preact/hooks";
import { useInputAttributes } from "./problems.js";
import type { Path } from "./props.js";
import { allowsNumber } from "./shapes.js";
import { useForm, type ControlProps } from "./slot.js";
import { TypedInput } from "./typed-input.js";

interface SelectProps {
  readonly path: Path;
  readonly options: readonly (readonly [value: string, label: string])[];
  readonly value: string;
  readonly onChoose: (value: string) => void;
}

export function Select({ path, options, value, onChoose }: SelectProps) {
  return (
    <select
      {...useInputAttributes(path)}
      value={value}
      onChange={({ currentTarget }) => {
        onChoose(currentTarget.value);
      }}
    >
      {options.map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** The option that leaves a key out. A key with a default shows that instead. */
export const emptyOption = ({ schema, required }: ControlProps) =>
  schema.default === undefined ? [["", required ? "Choose…" : "Not set"] as const] : [];

export function Choice(props: ControlProps) {
  const { schema, slot } = props;
  const choices = schema.enum ?? [];
  const label = (choice: unknown) =>
    String(choice) + (choice === schema.default ? " (default)" : "");
  const chosen = choices.indexOf(slot.value ?? schema.default);
  return (
    <Select
      path={slot.path}
      options={[...emptyOption(props), ...choices.map((one, at) => [`${at}`, label(one)] as const)]}
      value={chosen < 0 ? "" : `${chosen}`}
      onChoose={(at) => {
        slot.set(at === "" ? undefined : choices[Number(at)]);
      }}
    />
  );
}

export function Checkbox({ schema, slot }: ControlProps) {
  const checked = (slot.value ?? schema.default) === true;
  return (
    <label class="form-checkbox">
      <input
        {...useInputAttributes(slot.path)}
        type="checkbox"
        checked={checked}
        onChange={() => {
          slot.set(!checked);
        }}
      />
      {checked ? "Yes" : "No"}
    </label>
  );
}

/** No file has this name. */
const CONSTANT = "/";

export function FileChooser(props: ControlProps) {
  const { schema, slot } = props;
  const { fileNames } = useForm();
  const [wantsNumber, setWantsNumber] = useState(false);
  const names = schema.input === "map" ? fileNames.maps : fileNames.tables;
  const file = typeof slot.value === "string" ? slot.value : "";
  const isFile = /[a-z]{2}|\.[a-z]/i.test(file);
  const isConstant = typeof slot.value === "number" || (wantsNumber && !isFile);
  const isAdded = names.includes(file.replace(/^.*[/\\]/, ""));
  const options = [
    ...emptyOption(props),
    ...names.map((name) => [name, name] as const),
    ...(file && !isConstant && !names.includes(file)
      ? [[file, isAdded ? file : `${file} (not added)`] as const]
      : []),
    ...(allowsNumber(schema) ? [[CONSTANT, "Same everywhere"] as const] : []),
  ];
  const set = (value: unknown) => {
    setWantsNumber(true);
    slot.set(value);
  };
  return (
    <div class="form-line">
      <Select
        path={slot.path}
        options={options}
        value={isConstant ? CONSTANT : file}
        onChoose={(name) => {
          setWantsNumber(name === CONSTANT);
          slot.set(name === CONSTANT || name === "" ? undefined : name);
        }}
      />
      {isConstant && (
        <TypedInput
          slot={{ path: [...slot.path, "number"], value: slot.value, set }}
          notation="number"
          hint="number"
        />
      )}
    </div>
  );
}
