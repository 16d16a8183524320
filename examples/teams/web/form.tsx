import { type FormEvent, type ReactNode, useState } from "react";

/** Runs writes, and keeps the reason why the last one was refused. */
export function useAttempt(): {
  attempt(work: Promise<unknown>): Promise<void>;
  refusal: ReactNode;
} {
  const [reason, setReason] = useState("");
  return {
    attempt: (work) =>
      work.then(
        () => setReason(""),
        (error: Error) => setReason(error.message),
      ),
    refusal: reason && <p role="alert">{reason}</p>,
  };
}

/** Sends the values that are filled in. If they are refused, it says why and keeps them. */
export function Form(props: {
  button: string;
  send(values: Record<string, string>): Promise<unknown>;
  children: ReactNode;
}): ReactNode {
  const { attempt, refusal } = useAttempt();
  const [isSending, setSending] = useState(false);
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const filled = [...new FormData(form)].filter(([, value]) => value !== "");
    const values = Object.fromEntries(filled) as Record<string, string>;
    setSending(true);
    attempt(props.send(values).then(() => form.reset())).then(() => setSending(false));
  }
  return (
    <form onSubmit={submit}>
      {props.children}
      <button type="submit" disabled={isSending}>
        {props.button}
      </button>
      {refusal}
    </form>
  );
}
