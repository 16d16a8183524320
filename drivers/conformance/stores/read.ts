export const LOGIN = { email: "developer@example.test", password: "Password-1" };

/** All that an app's API gives of a store, for the owner of its project and for the operator. */
export async function readAll(owner, operator) {
  return {
    orders: await owner.object("orders").find({ expand: ["lines"] }),
    found: await owner.object("orders").find({ search: "köln", fields: ["title"] }),
    byTag: await owner.object("orders").count({ filters: ["tags", "contains", "red"] }),
    history: await owner.object("orders").history("first"),
    trash: await owner.object("orders").trash(),
    plans: await operator.object("plans").find(),
    users: await operator.object("users").find(),
    projects: await operator.object("projects").find(),
    invitations: await operator.object("invitations").find({ fields: ["roles", "status"] }),
    events: (await operator.admin.listEvents()).items,
  };
}
