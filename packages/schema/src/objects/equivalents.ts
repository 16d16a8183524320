/* What SQL and other tools call the things in an object file, each with what to write here. */

function byWord(words: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(words).flatMap(([ours, theirs]) =>
      theirs.split(" ").map((word): [string, string] => [word, ours]),
    ),
  );
}

const TYPES = byWord({
  "`integer`": "int int2 int4 int8 int32 int64 bigint smallint tinyint long",
  "`number`": "float float4 float8 double real decimal numeric",
  "`currency`": "money price",
  "`boolean`": "bool bit toggle switch",
  "`text`": "str varchar nvarchar char character uuid guid slug",
  "`textarea`": "longtext mediumtext multiline memo",
  "`html` or `markdown`": "richtext editor",
  "`datetime`": "timestamp timestamptz",
  "`select`, with `options`": "enum enumeration choice picklist dropdown singleselect",
  "`multiselect`, with `options`": "tags set multipicklist",
  "`lookup`, with `reference_to`":
    "relation relationship reference references ref foreignkey fk belongsto manytoone",
  "`lookup`, with `reference_to` and `multiple: true`": "manytomany",
  "`json`": "jsonb array list map dict",
  "`file`": "attachment upload blob media",
  "`autonumber`": "serial bigserial autoincrement",
  "`location`": "geopoint point",
});

/** The type for another tool's, such as `int` or `VARCHAR(80)`. */
export function equivalentType(name: string): string | undefined {
  return TYPES.get(name.toLowerCase().replace(/\(.*\)$|[\s_-]/g, ""));
}

export const OBJECT_EQUIVALENTS: ReadonlyMap<string, string> = byWord({
  "`fields`": "columns properties attributes props schema",
  "`table_name`": "table collection",
  "`label`": "title display_name",
  "`indexes`": "indices",
});

export const FIELD_EQUIVALENTS: ReadonlyMap<string, string> = byWord({
  "`required: true` where a value must be given, and nothing where it need not":
    "nullable null optional allow_null allowNull blank",
  "`required`": "not_null notNull mandatory",
  "`options`": "enum choices values",
  "`reference_to`": "references ref target relation foreign_key",
  "`unique: true`, since the key is always `id`": "primary primary_key primaryKey",
  "`label`": "title display_name",
  "`max_length`": "length size",
});
