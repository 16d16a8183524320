import { expect, test } from "vitest";
import { serveCrm } from "../packages/server/test/serve.ts";

test("the CRM shows a pipeline, expected revenue, roll-ups, ticket numbers and Chinese labels", async () => {
  const { call } = await serveCrm();
  const deal = "/api/data/opportunities/fleet-tracking";
  const harbour = async () => (await call("GET", "/api/data/accounts/harbour")).body;
  const chinese = { "accept-language": "zh-CN,zh;q=0.9" };

  expect((await call("GET", deal)).body.expected_revenue).toBe(33600);
  expect(await harbour()).toMatchObject({ pipeline: 33600, revenue_won: 12500.5, open_tickets: 0 });
  expect((await call("GET", `${deal}/transitions`)).body).toEqual({
    stage: ["won", "proposal", "lost"],
  });
  expect((await call("PATCH", deal, { stage: "won" })).status).toBe(200);
  expect(
    (await call("POST", "/api/data/tickets", { subject: "Help", account: "harbour" })).body.number,
  ).toBe("TKT-0039");
  expect(await harbour()).toMatchObject({ pipeline: 0, revenue_won: 60500.5, open_tickets: 1 });

  const refused = await call(
    "PATCH",
    deal,
    { stage: "lost", name: "", contact: "orchard-finance" },
    chinese,
  );
  expect(refused.body.error.details.fields).toEqual({
    name: "名称为必填项。",
    stage: "阶段为 `赢单`，这是最终状态。",
    contact: "该联系人属于另一个客户。",
  });
  const large = await call("PATCH", deal, { amount: 100000, close_date: null }, chinese);
  expect(large.body._warnings).toMatchObject([
    { severity: "warning", message: "金额为 100000 的商机应填写预计成交日期。" },
  ]);

  const { fields, label } = (await call("GET", "/api/metadata/opportunities", undefined, chinese))
    .body;
  expect([label, fields.stage.options[0].label, fields.created_at.label]).toEqual([
    "商机",
    "初步接洽",
    "创建时间",
  ]);
  expect((await call("GET", "/api/metadata/opportunities")).body.label).toBe("Opportunity");
});
