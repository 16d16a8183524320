import bcrypt from "bcryptjs";

// Plain JavaScript, because a worker thread loads this file as it is, from the source or the bundle.

/** @param {{ password: string, cost: number }} task */
export default function hash({ password, cost }) {
  return bcrypt.hashSync(password, cost);
}
