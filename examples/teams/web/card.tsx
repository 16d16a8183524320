import { useAuth } from "plinth-runtime/react";
import { type ReactNode, useEffect, useState } from "react";
import type { Tasks, TasksStatus } from "../src/generated/index.js";
import { api } from "./api.ts";
import { useAttempt } from "./form.tsx";

type Task = Omit<Tasks, "assignee">;

export const STATUSES: { status: TasksStatus; label: string }[] = [
  { status: "todo", label: "To do" },
  { status: "doing", label: "Doing" },
  { status: "done", label: "Done" },
];

const tasks = api.object("tasks");

/** The picture is private, so it is shown through a signed link. */
function Picture({ id, alt }: { id: string; alt: string }): ReactNode {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    api.links([id], { thumbnail: "card" }).then((links) => setUrl(links[id]));
  }, [id]);
  return url && <img src={url} alt={alt} />;
}

function Controls({ task: { id, title, status } }: { task: Task }): ReactNode {
  const { user } = useAuth();
  const { attempt, refusal } = useAttempt();
  const moveTo = (at: number): Promise<unknown> =>
    tasks.update(id, { status: STATUSES[at].status });
  const attach = async (file: File): Promise<unknown> =>
    tasks.update(id, { picture: await tasks.upload("picture", file) });
  return (
    <div className="row">
      <select
        aria-label={`Status of ${title}`}
        value={status}
        onChange={({ target }) => attempt(moveTo(target.selectedIndex))}
      >
        {STATUSES.map((each) => (
          <option key={each.status} value={each.status}>
            {each.label}
          </option>
        ))}
      </select>
      <button
        type="button"
        aria-label={`Delete ${title}`}
        onClick={() => attempt(tasks.delete(id))}
      >
        Delete
      </button>
      {user?.roles.includes("pro") && (
        <input
          type="file"
          accept="image/*"
          aria-label={`Picture for ${title}`}
          onChange={({ target: { files } }) => files?.[0] && attempt(attach(files[0]))}
        />
      )}
      {refusal}
    </div>
  );
}

export function Card(props: { task: Task; assignee?: string | null; mayEdit: boolean }): ReactNode {
  const { task, assignee, mayEdit } = props;
  return (
    <article>
      {task.picture?.id && <Picture id={task.picture.id} alt={`Picture of ${task.title}`} />}
      <h4>{task.title}</h4>
      <small>{[assignee, task.due].filter(Boolean).join(" · ")}</small>
      {mayEdit && <Controls task={task} />}
    </article>
  );
}
