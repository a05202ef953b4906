import { useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from "react";
import { useDraft } from "./drafts";

interface TextFieldProps {
  readonly value: string;
  readonly label: string;
  readonly placeholder?: string;
  readonly className?: string;
  readonly isMultiline?: boolean;
  readonly autoFocus?: boolean;
  /** Returns false if it refuses the text. */
  onCommit(text: string): unknown;
}

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Text that counts once the user leaves it or presses Enter, as one step of undo. Escape gives it up. */
export function TextField({ value, label, isMultiline, onCommit, ...rest }: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string): unknown => draft !== undefined && text !== value && onCommit(text);
  // Refused text stays in the field, to be mended.
  useDraft(
    draft === undefined || draft === value ? undefined : () => commit(draft) === false || setDraft(undefined),
  );
  const props = {
    ...rest,
    value: draft ?? value,
    "aria-label": label,
    spellCheck: false,
    onChange: ({ target }: ChangeEvent<Field>) => setDraft(target.value),
    onBlur: ({ target }: { target: Field }) => {
      setDraft(undefined);
      commit(target.value);
    },
    onKeyDown: ({ key, currentTarget }: KeyboardEvent<Field>) => {
      if (key === "Escape") currentTarget.value = value;
      if (key === "Escape" || (key === "Enter" && !isMultiline)) currentTarget.blur();
    },
  };
  return isMultiline ? <textarea {...props} /> : <input {...props} />;
}
