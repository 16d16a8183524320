import assert from "node:assert/strict";
import { assertMatches, type ConformanceCase, check, idsByCursor, withValues } from "../case.ts";

const PLACES = [
  { lat: 52.52, lng: 13.405 }, // a: Berlin
  { lat: 48.8566, lng: 2.3522 }, // b: Paris, 877.5 km from Berlin
  { lat: -16.8, lng: 179.99 }, // c and d: 2.1 km apart, across the date line
  { lat: -16.8, lng: -179.99 },
  { lat: 89.99, lng: 0 }, // e and f: 2.2 km apart, across the pole
  { lat: 89.99, lng: 180 },
  { lat: -90, lng: 77 },
  { lat: 0, lng: 1e-200 },
  null,
];

function near(lat: number, lng: number, km: number): { v: object } {
  return { v: { $near: { lat, lng, km } } };
}

export const placeCases: readonly ConformanceCase[] = [
  check(
    "places are near by the great circle, across the date line and the poles",
    async (start) => {
      // As JSON first, so that the places are stored before anything finds them.
      await withValues(start, { type: "json" }, PLACES);
      for (const index of [false, true]) {
        const app = await start({ items: { fields: { v: { type: "location", index } } } });
        await assertMatches(app.object("items"), [
          [near(52.52, 13.405, 877), "a"],
          [near(52.52, 13.405, 878), "a b"],
          [near(52.52, 13.405, 0), "a"],
          [near(-16.8, 179.99, 2), "c"],
          [near(-16.8, -180, 1.1), "c d"],
          [near(89.99, 0, 2.3), "e f"],
          [near(90, -45, 1.2), "e f"],
          [near(-90, 0, 0), "g"],
          [near(0, 0, 0.001), "h"],
          [near(0, 180, 20_015), "a b c d e f g"],
          [near(0, 180, 1e9), "a b c d e f g h"],
          [{ "v.lat": { $gt: 50 }, "v.lng": { $lt: 100 } }, "a e"],
        ]);
      }
    },
  ),

  check("nearest orders places by distance, and follows each write", async (start) => {
    const items = await withValues(start, { type: "location", index: true }, PLACES);
    const from = (lat: number, lng: number): Promise<string> =>
      idsByCursor(items, { nearest: { field: "v", point: { lat, lng } } });
    assert.equal(await from(-16.8, -179.9), "d c g f e a b h");
    assert.equal(await from(90, 0), "e f a b h c d g");
    await items.update("g", { v: { lat: 90, lng: 0 } });
    await items.update("e", { v: null });
    assert.equal(await from(90, 0), "g f a b h c d");
    assert.equal(await idsByCursor(items, { sort: "-v.lat" }), "g f a b h c d e i");
  }),
];
