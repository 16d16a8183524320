import type { Mail } from "@plinth/types";

/** The mail as nodemailer takes it. A bare text would be read as a list of addresses. */
export function messageOf(mail: Mail): object {
  const { from, to, subject, text, html, reply_to: replyTo, attachments = [], id } = mail;
  return {
    from,
    subject,
    text,
    html,
    to: { name: "", address: to },
    replyTo: replyTo && { name: "", address: replyTo },
    messageId: id && `<${id}@${/@([\w.-]+)>?$/.exec(from)?.[1] ?? "localhost"}>`,
    attachments: attachments.map(({ filename, content, content_type: contentType }) => ({
      filename,
      contentType,
      content: Buffer.from(content),
    })),
  };
}
