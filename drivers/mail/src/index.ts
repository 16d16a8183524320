export { FolderMailer } from "./folder.ts";
export { SmtpMailer } from "./smtp.ts";
