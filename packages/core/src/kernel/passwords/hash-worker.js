// Plain JavaScript, because a worker thread loads this file as it is, from the source or the bundle.
import bcrypt from "bcryptjs";

/** @param {{ password: string, cost: number } | { password: string, hash: string }} task */
export default function run(task) {
  return "hash" in task
    ? bcrypt.compareSync(task.password, task.hash)
    : bcrypt.hashSync(task.password, task.cost);
}
