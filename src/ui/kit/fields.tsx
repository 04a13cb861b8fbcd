import { Search } from 'lucide-react';
import { type ComponentProps, type ReactElement, type ReactNode, useId } from 'react';
import './fields.css';

interface Labelled {
  label: string;
  hint?: string;
  /** Shown in place of the hint. */
  problem?: string | null;
}

interface ControlProps {
  id: string;
  className: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Field({
  label,
  hint,
  problem,
  children,
}: Labelled & { children(control: ControlProps): ReactNode }): ReactElement {
  const id = useId();
  const noteId = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        className: 'control',
        'aria-invalid': Boolean(problem),
        'aria-describedby': noteId,
      })}
      <small id={noteId} role={problem ? 'alert' : undefined}>
        {problem || hint}
      </small>
    </div>
  );
}

export function TextField({
  label,
  hint,
  problem,
  ...input
}: Labelled & ComponentProps<'input'>): ReactElement {
  return (
    <Field label={label} hint={hint} problem={problem}>
      {(control) => <input autoComplete="off" spellCheck={false} {...control} {...input} />}
    </Field>
  );
}

export function TextArea({
  label,
  hint,
  problem,
  ...area
}: Labelled & ComponentProps<'textarea'>): ReactElement {
  return (
    <Field label={label} hint={hint} problem={problem}>
      {(control) => <textarea spellCheck={false} {...control} {...area} />}
    </Field>
  );
}

export interface Option {
  value: string;
  label: string;
}

export function SelectField({
  label,
  hint,
  problem,
  options,
  ...select
}: Labelled & { options: readonly Option[] } & ComponentProps<'select'>): ReactElement {
  return (
    <Field label={label} hint={hint} problem={problem}>
      {(control) => (
        <select {...control} {...select}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({
  label,
  ...input
}: { label: string } & ComponentProps<'input'>): ReactElement {
  return (
    <label className="checkbox">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

export function SearchField({
  label,
  ...input
}: { label: string } & ComponentProps<'input'>): ReactElement {
  return (
    <div className="search-field">
      <Search />
      <input
        type="search"
        className="control"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        {...input}
      />
    </div>
  );
}
