import { useLive } from "plinth-runtime/react";
import type { ReactNode } from "react";
import type { TasksStatus } from "../src/generated/index.js";
import { api } from "./api.ts";
import { Card, STATUSES } from "./card.tsx";
import { Form } from "./form.tsx";
import type { Member } from "./members.tsx";

interface Props {
  team: string;
  members: Member[];
  mayEdit: boolean;
}

function Column({
  team,
  mayEdit,
  status,
  label,
}: Props & { status: TasksStatus; label: string }): ReactNode {
  const { items } = useLive("tasks", {
    filters: { team, status },
    sort: "-updated_at",
    limit: 100,
    expand: { assignee: { fields: ["full_name"] } },
  });
  return (
    <section className="column" aria-label={label}>
      <h3>{label}</h3>
      {items.map(({ assignee, ...task }) => (
        <Card key={task.id} task={task} assignee={assignee?.full_name} mayEdit={mayEdit} />
      ))}
    </section>
  );
}

function NewTask({ team, members }: Props): ReactNode {
  const add = ({ title, due, assignee }: Record<string, string>): Promise<unknown> =>
    api.object("tasks").create({ team, title, due, assignee });
  return (
    <Form button="Add task" send={add}>
      <label>
        Task <input name="title" required />
      </label>
      <label>
        Due <input name="due" type="date" />
      </label>
      <label>
        For
        <select name="assignee">
          <option value="">nobody</option>
          {members.map(({ user, name }) => (
            <option key={user} value={user}>
              {name}
            </option>
          ))}
        </select>
      </label>
    </Form>
  );
}

export function Board(props: Props): ReactNode {
  return (
    <>
      {props.mayEdit && <NewTask {...props} />}
      <div className="board">
        {STATUSES.map((column) => (
          <Column key={column.status} {...props} {...column} />
        ))}
      </div>
    </>
  );
}
