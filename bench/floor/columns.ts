export const COLUMNS: readonly string[] =
  "id title status priority due notes owner project created_at updated_at created_by updated_by _version".split(
    " ",
  );

/** The tables also have Plinth's hidden columns, which no answer holds. */
export const PROJECT_COLUMNS: readonly string[] = ["id", "name", ...COLUMNS.slice(-5)];
