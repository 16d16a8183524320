import type { ReactNode } from "react";
import type { MembershipsRole } from "../src/generated/index.js";
import { api } from "./api.ts";
import { Form, useAttempt } from "./form.tsx";

export interface Member {
  id: string;
  user: string;
  name: string;
  role: MembershipsRole;
}

const ROLES: MembershipsRole[] = ["viewer", "editor", "admin"];

const memberships = api.object("memberships");

function Controls({ member: { id, name, role } }: { member: Member }): ReactNode {
  const { attempt, refusal } = useAttempt();
  return (
    <>
      <select
        aria-label={`Role of ${name}`}
        value={role}
        onChange={({ target }) =>
          attempt(memberships.update(id, { role: ROLES[target.selectedIndex] }))
        }
      >
        {ROLES.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      <button
        type="button"
        aria-label={`Remove ${name}`}
        onClick={() => attempt(memberships.delete(id))}
      >
        Remove
      </button>
      {refusal}
    </>
  );
}

export function Members(props: { team: string; members: Member[]; mayManage: boolean }): ReactNode {
  const { team, members, mayManage } = props;
  return (
    <section>
      <h3>Members</h3>
      {members.map((member) => (
        <div key={member.id} className="row">
          <span className="name">{member.name}</span>
          {mayManage ? <Controls member={member} /> : <small>{member.role}</small>}
        </div>
      ))}
      {mayManage && (
        <Form
          button="Add member"
          send={({ email }) => memberships.create({ team, user: { email } })}
        >
          <label>
            Email of someone who has signed in <input name="email" type="email" required />
          </label>
        </Form>
      )}
    </section>
  );
}
