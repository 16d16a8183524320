import type { JsonSchema } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { type Block, block } from "../shapes/block.ts";
import { named, schemaOf } from "../shapes/described.ts";
import {
  annotatedMapOf,
  flag,
  type Located,
  listOf,
  mapOf,
  number,
  oneOf,
  oneOrMore,
  prose,
  text,
  unread,
  unreadAs,
} from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import type { Action } from "./permissions.ts";
import { roles } from "./roles.ts";

/* The keys of a permission set and of a `*.permission.yml` file, which are one language. */

export type Roles = readonly Located<string>[];

/** What a record rule or a sharing rule allows. What it leaves out, it refuses. */
export interface Allowed {
  read: boolean;
  update: boolean;
  delete: boolean;
}

export interface RecordRule {
  name: string;
  priority: number;
  condition: Node;
  permissions: Partial<Allowed>;
}

export interface SharingRule {
  name: string;
  type: "manual" | "criteria" | "owner_based";
  enabled: boolean;
  condition: Node;
  shared_with: Partial<{ type: string; roles: Roles }>;
  permissions: Partial<Allowed>;
}

export interface RowSecurity {
  enabled: boolean;
  default_rule: Node;
  exceptions: Block<{ role: Roles; bypass: boolean; condition: Node }>[];
}

export interface PermissionSettings {
  name: string;
  object: string;
  roles: Roles;
  allowRead: Node;
  allowCreate: Node;
  allowEdit: Node;
  allowDelete: Node;
  object_permissions: Block<Record<Action | "view_all" | "modify_all", Roles>>;
  record_rules: Block<RecordRule>[];
  sharing_rules: Block<SharingRule>[];
  row_level_security: Block<RowSecurity>;
  field_permissions: Map<string, Located<Block<{ read: Roles; update: Roles }>>>;
  field_masking: Map<string, Located<Block<{ visible_to: Roles; mask_format: string }>>>;
  action_permissions: Map<string, Located<Block<{ execute: Roles; conditions: Node[] }>>>;
}

export type PermissionSource = Block<PermissionSettings>;

const grants = unreadAs(named("grants"));
const allowed = block<Allowed>({ read: flag, update: flag, delete: flag });

const sourceBlock = block<PermissionSettings>(
  {
    name: text,
    object: text,
    roles,
    allowRead: grants,
    allowCreate: grants,
    allowEdit: grants,
    allowDelete: grants,
    object_permissions: block({
      create: roles,
      read: roles,
      update: roles,
      delete: roles,
      view_all: roles,
      modify_all: roles,
    }),
    record_rules: listOf(
      block<RecordRule>({ name: text, priority: number, condition: unread, permissions: allowed }),
    ),
    sharing_rules: listOf(
      block<SharingRule>({
        name: text,
        type: oneOf("manual", "criteria", "owner_based"),
        enabled: flag,
        condition: unread,
        shared_with: block({ type: oneOf("role"), roles }),
        permissions: allowed,
      }),
    ),
    row_level_security: block<RowSecurity>({
      enabled: flag,
      default_rule: unread,
      exceptions: listOf(
        block({ role: roles, bypass: flag, condition: unread }, { aliases: { roles: "role" } }),
      ),
    }),
    field_permissions: mapOf(
      block({ read: roles, update: roles }, { needsValue: ["read", "update"] }),
    ),
    field_masking: mapOf(block({ visible_to: roles, mask_format: prose })),
    action_permissions: annotatedMapOf(
      block(
        { execute: roles, conditions: oneOrMore(unread) },
        {
          needsValue: ["conditions"],
          notApplied: { rate_limit: "only `limits.requests_per_minute` bounds calls" },
        },
      ),
    ),
  },
  {
    needsValue: ["record_rules", "row_level_security"],
    notApplied: {
      audit: "use `enable_audit` in the object file for a history",
      view_permissions: "there are no views",
    },
  },
);

export function permissionsSchema(): JsonSchema {
  return schemaOf(sourceBlock);
}

export function readPermissionSource(node: Node, report: Report): PermissionSource | undefined {
  return sourceBlock(node, { report, key: "the permissions", strict: true });
}
