export const COLUMNS: readonly string[] =
  "id title status priority due notes owner project created_at updated_at created_by updated_by _version".split(
    " ",
  );
