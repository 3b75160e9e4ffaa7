import { type FormEvent, useState } from 'react';
import { TextInput } from '../ui/fields';
import { debugService, useDebugger } from './store';

/** Takes an address, a symbol or any expression. */
export function AddressBox({ placeholder, onAddress }: { placeholder: string; onAddress(address: number): void }) {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    // Eight digits with no 0x are an address as the views print it.
    const expression = text.trim().replace(/^\d[\da-f]{7}$/i, '0x$&');
    const found = await debugService.request('addressOf', expression, useDebugger.getState().frame);
    if (typeof found === 'number') onAddress(found);
    else setProblem(found.message);
  }

  return (
    <form className="debug-address" onSubmit={submit}>
      <TextInput
        small
        aria-label="Go to an address"
        aria-invalid={problem !== undefined}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setProblem(undefined);
        }}
      />
      {problem && (
        <span className="debug-problem" role="alert">
          {problem}
        </span>
      )}
    </form>
  );
}
