import {
  type Circle,
  type Condition,
  coordinateColumns,
  coordinatesOf,
  extentOf,
  type Json,
  type Point,
  reachOf,
} from "@plinth/types";
import type { Knex } from "knex";
import { joined } from "../dialect.ts";
import type { AliasedTable, Compilation } from "./compilation.ts";

/** The `separation` of a row's location from the point that `holder` holds, added up in the same order. */
export function compileSeparation(
  build: Compilation,
  source: AliasedTable,
  column: string,
  holder: object,
): Knex.Raw {
  const squares = coordinateColumns(column).map((name, axis) => {
    const wanted = build.slot(holder, (point) => coordinatesOf(point as Point)[axis]);
    const difference = build.sql`(${build.ref(source, name).sql} - ${wanted})`;
    return build.sql`${difference} * ${difference}`;
  });
  return build.sql`(${joined(build.knex, squares, " + ")})`;
}

/** The box around the circle is for an index, and the separation decides. */
export function compileNear(
  build: Compilation,
  source: AliasedTable,
  condition: Extract<Condition, { op: "near" }>,
): Knex.Raw {
  const { knex, sql } = build;
  const slot = (encode: (circle: Circle) => number): Knex.Raw =>
    build.slot(condition, (circle: Json) => encode(circle as Circle));
  const box = coordinateColumns(condition.column).map((name, axis) => {
    const least = slot((circle) => extentOf(circle, axis)[0]);
    const most = slot((circle) => extentOf(circle, axis)[1]);
    return sql`${build.ref(source, name).sql} between ${least} and ${most}`;
  });
  const separation = compileSeparation(build, source, condition.column, condition);
  return sql`(${joined(knex, box, " and ")} and ${separation} <= ${slot(reachOf)})`;
}
