import type { ConformanceCase } from "../case.ts";
import { aggregateCases } from "./aggregates.ts";
import { collationCases } from "./collation.ts";
import { computedCases } from "./computed.ts";
import { filterCases } from "./filters.ts";
import { historyCases } from "./history.ts";
import { insideJsonCases } from "./inside-json.ts";
import { lookupCases } from "./lookups.ts";
import { migrationCases } from "./migrations.ts";
import { orderCases } from "./order.ts";
import { placeCases } from "./places.ts";
import { projectCases } from "./projects.ts";
import { raceCases } from "./races.ts";
import { relationCases } from "./relations.ts";
import { renameCases } from "./renames.ts";
import { ruleCases } from "./rules.ts";
import { schemaCases } from "./schema.ts";
import { searchCases } from "./search.ts";
import { seedCases } from "./seeds.ts";
import { timeCases } from "./time.ts";
import { transactionCases } from "./transactions.ts";
import { valueCases } from "./values.ts";
import { writeCases } from "./writes.ts";

/** What every driver must do. Run each case on a new, empty store, in any test runner. */
export const conformanceCases: readonly ConformanceCase[] = [
  ...valueCases,
  ...filterCases,
  ...orderCases,
  ...collationCases,
  ...timeCases,
  ...insideJsonCases,
  ...placeCases,
  ...relationCases,
  ...aggregateCases,
  ...writeCases,
  ...lookupCases,
  ...computedCases,
  ...ruleCases,
  ...raceCases,
  ...historyCases,
  ...transactionCases,
  ...schemaCases,
  ...renameCases,
  ...migrationCases,
  ...seedCases,
  ...searchCases,
  ...projectCases,
];
