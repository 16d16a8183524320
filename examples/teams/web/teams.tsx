import { useAuth, useLive, useRecord } from "plinth-runtime/react";
import { type ReactNode, useState } from "react";
import { api } from "./api.ts";
import { Board } from "./board.tsx";
import { Form } from "./form.tsx";
import { Members } from "./members.tsx";

function Team({ id }: { id: string }): ReactNode {
  const { user } = useAuth();
  const { record: team } = useRecord("teams", id, {
    expand: { memberships: { sort: "created_at", expand: { user: { fields: ["full_name"] } } } },
  });
  if (!team) return null;
  const members = team.memberships.flatMap(({ id, role, user }) =>
    user ? { id, role, user: user.id, name: user.full_name ?? "Someone new" } : [],
  );
  // This only hides buttons. The grants in the object files decide.
  const role = members.find((member) => member.user === user?.id)?.role ?? "viewer";
  return (
    <>
      <h2>{team.name}</h2>
      <Board team={id} members={members} mayEdit={role !== "viewer"} />
      <Members team={id} members={members} mayManage={role === "admin"} />
    </>
  );
}

export function Teams(): ReactNode {
  const { items: teams, error } = useLive("teams", { sort: "name" });
  const [chosen, choose] = useState<string>();
  const current = teams.find(({ id }) => id === chosen) ?? teams.at(0);

  async function create({ name }: Record<string, string>): Promise<void> {
    const team = await api.object("teams").create({ name, memberships: [{ role: "admin" }] });
    choose(team.id);
  }

  return (
    <>
      {error && <p role="alert">{error.message}</p>}
      <nav>
        {teams.map(({ id, name }) => (
          <button
            key={id}
            type="button"
            aria-current={id === current?.id}
            onClick={() => choose(id)}
          >
            {name}
          </button>
        ))}
        <Form button="Create team" send={create}>
          <input name="name" aria-label="New team" placeholder="New team" required />
        </Form>
      </nav>
      {current ? <Team key={current.id} id={current.id} /> : <p>You are in no team yet.</p>}
    </>
  );
}
