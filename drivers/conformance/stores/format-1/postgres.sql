
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public._plinth_answers (
    id text NOT NULL COLLATE pg_catalog."C",
    input text COLLATE pg_catalog."C",
    answer json,
    expires_at timestamp with time zone
);
CREATE TABLE public._plinth_audit (
    id text NOT NULL COLLATE pg_catalog."C",
    object text COLLATE pg_catalog."C",
    project text COLLATE pg_catalog."C",
    record text COLLATE pg_catalog."C",
    at timestamp with time zone,
    "user" text COLLATE pg_catalog."C",
    action text COLLATE pg_catalog."C",
    changes json
);
CREATE TABLE public._plinth_counters (
    id text NOT NULL COLLATE pg_catalog."C",
    value bigint
);
CREATE TABLE public._plinth_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    subscription text COLLATE pg_catalog."C",
    event text COLLATE pg_catalog."C",
    stream text COLLATE pg_catalog."C",
    version bigint,
    attempts bigint,
    due_at timestamp with time zone,
    error text COLLATE pg_catalog."C"
);
CREATE TABLE public._plinth_events (
    id text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    payload json,
    shown json,
    at timestamp with time zone,
    "user" text COLLATE pg_catalog."C",
    project text COLLATE pg_catalog."C",
    correlation_id text COLLATE pg_catalog."C",
    stream text COLLATE pg_catalog."C",
    version bigint
);
CREATE TABLE public._plinth_files (
    id text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    type text COLLATE pg_catalog."C",
    uploader text COLLATE pg_catalog."C",
    project text COLLATE pg_catalog."C",
    object text COLLATE pg_catalog."C",
    field text COLLATE pg_catalog."C",
    record text COLLATE pg_catalog."C",
    size bigint,
    check_at timestamp with time zone
);
CREATE TABLE public._plinth_logins (
    id text NOT NULL COLLATE pg_catalog."C",
    "user" text COLLATE pg_catalog."C",
    expires_at timestamp with time zone
);
CREATE TABLE public._plinth_migrations (
    id text NOT NULL COLLATE pg_catalog."C",
    "position" bigint,
    checksum text COLLATE pg_catalog."C",
    applied_at timestamp with time zone,
    undo json
);
CREATE TABLE public._plinth_refresh_tokens (
    id text NOT NULL COLLATE pg_catalog."C",
    used_at timestamp with time zone,
    expires_at timestamp with time zone
);
CREATE TABLE public._plinth_renames (
    id text NOT NULL COLLATE pg_catalog."C",
    "table" text COLLATE pg_catalog."C",
    "from" text COLLATE pg_catalog."C",
    "to" text COLLATE pg_catalog."C",
    origin text COLLATE pg_catalog."C",
    place text COLLATE pg_catalog."C",
    at timestamp with time zone
);
CREATE TABLE public._plinth_revocations (
    id text NOT NULL COLLATE pg_catalog."C",
    sequence bigint,
    key text COLLATE pg_catalog."C",
    expires_at timestamp with time zone
);
CREATE TABLE public._plinth_schema (
    id text NOT NULL COLLATE pg_catalog."C",
    format bigint,
    definition json
);
CREATE TABLE public._plinth_secrets (
    id text NOT NULL COLLATE pg_catalog."C",
    kind text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    expires_at timestamp with time zone
);
CREATE TABLE public._plinth_seeds (
    id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public._plinth_trash (
    id text NOT NULL COLLATE pg_catalog."C",
    object text COLLATE pg_catalog."C",
    project text COLLATE pg_catalog."C",
    record text COLLATE pg_catalog."C",
    at timestamp with time zone,
    "user" text COLLATE pg_catalog."C",
    "group" text COLLATE pg_catalog."C",
    data json,
    types json,
    links json
);
CREATE TABLE public.lines (
    id text NOT NULL COLLATE pg_catalog."C",
    "order" text COLLATE pg_catalog."C",
    count bigint,
    price numeric,
    amount numeric,
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint,
    _project text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.orders (
    id text NOT NULL COLLATE pg_catalog."C",
    number text COLLATE pg_catalog."C",
    title text COLLATE pg_catalog."C",
    tags text[] COLLATE pg_catalog."C",
    placed timestamp with time zone,
    due date,
    at time without time zone,
    is_paid boolean,
    weight double precision,
    extra json,
    scan json,
    buyers text[] COLLATE pg_catalog."C",
    total numeric,
    _tally_total text COLLATE pg_catalog."C",
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint,
    _search text COLLATE pg_catalog."C",
    _project text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.plans (
    id text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint
);
CREATE TABLE public.system_developer_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    owner text COLLATE pg_catalog."C",
    key_prefix text COLLATE pg_catalog."C",
    scopes json,
    status text COLLATE pg_catalog."C",
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint
);
CREATE TABLE public.system_invitations (
    id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    roles json,
    key_prefix text COLLATE pg_catalog."C",
    max_uses bigint,
    uses bigint,
    used_by text[] COLLATE pg_catalog."C",
    expires_at timestamp with time zone,
    project_id text COLLATE pg_catalog."C",
    status text COLLATE pg_catalog."C",
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint
);
CREATE TABLE public.system_projects (
    id text NOT NULL COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    description text COLLATE pg_catalog."C",
    owner text COLLATE pg_catalog."C",
    key_prefix text COLLATE pg_catalog."C",
    status text COLLATE pg_catalog."C",
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint
);
CREATE TABLE public.system_users (
    id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    full_name text COLLATE pg_catalog."C",
    phone text COLLATE pg_catalog."C",
    password_hash text COLLATE pg_catalog."C",
    role text COLLATE pg_catalog."C",
    roles json,
    status text COLLATE pg_catalog."C",
    is_active boolean,
    project_id text COLLATE pg_catalog."C",
    last_login_at timestamp with time zone,
    created_at timestamp with time zone,
    updated_at timestamp with time zone,
    created_by text COLLATE pg_catalog."C",
    updated_by text COLLATE pg_catalog."C",
    _version bigint,
    _unique_pbapipxzzf2f text COLLATE pg_catalog."C"
);
INSERT INTO public._plinth_audit VALUES ('01a293d8-481f-7ec8-adf1-73fc75e9dc30', 'orders', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'first', '2026-12-20 14:25:54.719+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', 'create', '{"number":{"from":null,"to":"O-001"},"title":{"from":null,"to":"Grüße aus Köln 你好"},"tags":{"from":null,"to":["red","green"]},"placed":{"from":null,"to":"2026-03-01T08:30:00.125Z"},"due":{"from":null,"to":"2026-03-25"},"at":{"from":null,"to":"09:30:00"},"is_paid":{"from":null,"to":true},"extra":{"from":null,"to":{"z":[1,null],"a":"text"}},"scan":{"from":null,"to":{"id":"9a20a092-f358-4bb1-b834-42136ff8cb8c","name":"scan.txt","size":20,"type":"text/plain","url":"/api/files/9a20a092-f358-4bb1-b834-42136ff8cb8c"}},"buyers":{"from":null,"to":["01a293d8-4735-7da7-99a3-9b1e955829ab","01a293d8-47a9-7771-96c3-d93a09904bad"]}}');
INSERT INTO public._plinth_audit VALUES ('01a293d8-4839-7c45-ad39-94f1027dd47c', 'orders', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'first', '2026-12-20 14:25:54.745+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', 'update', '{"weight":{"from":null,"to":0.3333333333333333}}');
INSERT INTO public._plinth_audit VALUES ('01a293d8-484f-7f3a-9e7e-5e54f723a121', 'orders', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'binned', '2026-12-20 14:25:54.767+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', 'create', '{"number":{"from":null,"to":"O-002"},"title":{"from":null,"to":"Unpaid"}}');
INSERT INTO public._plinth_audit VALUES ('01a293d8-487d-7ba6-9951-352a186a53c1', 'orders', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'binned', '2026-12-20 14:25:54.813+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', 'delete', '{"number":{"from":"O-002","to":null},"title":{"from":"Unpaid","to":null}}');
INSERT INTO public._plinth_counters VALUES ('orders.number/01a293d8-473d-7f2b-8628-c0623cd2f882', 2);
INSERT INTO public._plinth_deliveries VALUES ('01a293d8-484e-7cb1-903f-900acea8e485', 'note-order', '01a293d8-484e-7cb1-903f-9009e9588fa9', '01a293d8-473d-7f2b-8628-c0623cd2f882 record orders binned', 1, 1, NULL, 'Not yet.');
INSERT INTO public._plinth_events VALUES ('01a293d8-4739-7f6c-8622-54940996a6a0', 'auth.signed_up', '{"user_id":"01a293d8-4735-7da7-99a3-9b1e955829ab"}', NULL, '2026-12-20 14:25:54.489+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', NULL, '10fc60e6-0f71-46e7-a7db-e2042815f391', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-473e-71be-8913-be5b38ca34ad', 'auth.project_created', '{"user_id":"01a293d8-4735-7da7-99a3-9b1e955829ab","key_prefix":"ak_HHWV9..."}', NULL, '2026-12-20 14:25:54.494+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', '10fc60e6-0f71-46e7-a7db-e2042815f391', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-4740-7415-ab94-41f8a9ec315d', 'auth.key_created', '{"key_id":"01a293d8-473f-7d5f-800b-df2549410131","key_prefix":"dk_K-Dch...","user_id":"01a293d8-4735-7da7-99a3-9b1e955829ab"}', NULL, '2026-12-20 14:25:54.496+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', NULL, '10fc60e6-0f71-46e7-a7db-e2042815f391', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-475d-7d98-bddf-ae7d7eb6a2ee', 'auth.logged_in', '{"user_id":"01a293d8-4735-7da7-99a3-9b1e955829ab","address":"127.0.0.1"}', NULL, '2026-12-20 14:25:54.525+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', NULL, 'eb3569c5-50ef-4cb8-8000-a5f4288d3d90', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-47aa-77b0-a1ca-a85d67f0e3dd', 'auth.user_created', '{"user_id":"01a293d8-47a9-7771-96c3-d93a09904bad","role":"end_user","roles":["buyer"]}', NULL, '2026-12-20 14:25:54.602+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', '8c38c0fb-3251-41ad-bdc4-03691c8c1a3d', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-47b5-7513-a376-e424ebba0ef7', 'auth.invitation_created', '{"invitation_id":"01a293d8-47b4-73a1-b2a6-c38de7481dd2","roles":["buyer"]}', NULL, '2026-12-20 14:25:54.613+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', '6040938f-ff1e-4305-9f9d-7dc6e40a9c9a', NULL, NULL);
INSERT INTO public._plinth_events VALUES ('01a293d8-481e-7e5f-bc77-052844484cf5', 'orders.created', '{"id":"first","number":"O-001","title":"Grüße aus Köln 你好","tags":["red","green"],"placed":"2026-03-01T08:30:00.125Z","due":"2026-03-25","at":"09:30:00","is_paid":true,"weight":null,"extra":{"z":[1,null],"a":"text"},"scan":{"id":"9a20a092-f358-4bb1-b834-42136ff8cb8c","name":"scan.txt","size":20,"type":"text/plain","url":"/api/files/9a20a092-f358-4bb1-b834-42136ff8cb8c"},"buyers":["01a293d8-4735-7da7-99a3-9b1e955829ab","01a293d8-47a9-7771-96c3-d93a09904bad"],"total":0,"created_at":"2026-12-20T14:25:54.699Z","updated_at":"2026-12-20T14:25:54.699Z","created_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","updated_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","_version":1}', NULL, '2026-12-20 14:25:54.719+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', '2cd91122-f101-40c9-a7ee-4f3b65597ca0', '01a293d8-473d-7f2b-8628-c0623cd2f882 record orders first', 1);
INSERT INTO public._plinth_events VALUES ('01a293d8-484e-7cb1-903f-9009e9588fa9', 'orders.created', '{"id":"binned","number":"O-002","title":"Unpaid","tags":null,"placed":null,"due":null,"at":null,"is_paid":null,"weight":null,"extra":null,"scan":null,"buyers":null,"total":0,"created_at":"2026-12-20T14:25:54.765Z","updated_at":"2026-12-20T14:25:54.765Z","created_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","updated_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","_version":1}', NULL, '2026-12-20 14:25:54.766+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', '6d25c568-a85d-4413-bb53-81e18004e8d8', '01a293d8-473d-7f2b-8628-c0623cd2f882 record orders binned', 1);
INSERT INTO public._plinth_files VALUES ('9a20a092-f358-4bb1-b834-42136ff8cb8c', 'scan.txt', 'text/plain', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'orders', 'scan', 'first', 20, '2026-12-21 14:25:54.69+00');
INSERT INTO public._plinth_logins VALUES ('bd349e6b-01e6-4877-a40d-cf1feedd2c50', '01a293d8-4735-7da7-99a3-9b1e955829ab', '2026-12-27 14:25:54.526+00');
INSERT INTO public._plinth_migrations VALUES ('tidy', 1, '4c59c6c581a749b035e1982ab1af8900475a083c38e45c775e80c567f90074ef', '2026-12-20 14:25:54.273+00', '[]');
INSERT INTO public._plinth_refresh_tokens VALUES ('f9431229-dcdb-47f5-afe5-4c2ee2133b54', NULL, '2026-12-27 14:25:54.526+00');
INSERT INTO public._plinth_renames VALUES ('01a293d8-4663-7f93-8ff7-6375cb87d77b', 'lines', 'quantity', 'count', 'quantity', 'count', '2026-12-20 14:25:54.276+00');
INSERT INTO public._plinth_schema VALUES ('_plinth_counters', 1, '{"name":"_plinth_counters","columns":[{"name":"id","kind":"text"},{"name":"value","kind":"integer"}],"indexes":[]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_seeds', 1, '{"name":"_plinth_seeds","columns":[{"name":"id","kind":"text"}],"indexes":[]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_answers', 1, '{"name":"_plinth_answers","columns":[{"name":"id","kind":"text"},{"name":"input","kind":"text"},{"name":"answer","kind":"json"},{"name":"expires_at","kind":"datetime"}],"indexes":[{"columns":["expires_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_migrations', 1, '{"name":"_plinth_migrations","columns":[{"name":"id","kind":"text"},{"name":"position","kind":"integer"},{"name":"checksum","kind":"text"},{"name":"applied_at","kind":"datetime"},{"name":"undo","kind":"json"}],"indexes":[]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_audit', 1, '{"name":"_plinth_audit","columns":[{"name":"id","kind":"text"},{"name":"object","kind":"text"},{"name":"project","kind":"text"},{"name":"record","kind":"text"},{"name":"at","kind":"datetime"},{"name":"user","kind":"text"},{"name":"action","kind":"text"},{"name":"changes","kind":"json"}],"indexes":[{"columns":["object","record","at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_trash', 1, '{"name":"_plinth_trash","columns":[{"name":"id","kind":"text"},{"name":"object","kind":"text"},{"name":"project","kind":"text"},{"name":"record","kind":"text"},{"name":"at","kind":"datetime"},{"name":"user","kind":"text"},{"name":"group","kind":"text"},{"name":"data","kind":"json"},{"name":"types","kind":"json"},{"name":"links","kind":"json"}],"indexes":[{"columns":["object","record"],"unique":false},{"columns":["object","project","at"],"unique":false},{"columns":["group"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_files', 1, '{"name":"_plinth_files","columns":[{"name":"id","kind":"text"},{"name":"name","kind":"text"},{"name":"type","kind":"text"},{"name":"uploader","kind":"text"},{"name":"project","kind":"text"},{"name":"object","kind":"text"},{"name":"field","kind":"text"},{"name":"record","kind":"text"},{"name":"size","kind":"integer"},{"name":"check_at","kind":"datetime"}],"indexes":[{"columns":["check_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_events', 1, '{"name":"_plinth_events","columns":[{"name":"id","kind":"text"},{"name":"name","kind":"text"},{"name":"payload","kind":"json"},{"name":"shown","kind":"json"},{"name":"at","kind":"datetime"},{"name":"user","kind":"text"},{"name":"project","kind":"text"},{"name":"correlation_id","kind":"text"},{"name":"stream","kind":"text"},{"name":"version","kind":"integer"}],"indexes":[{"columns":["at"],"unique":false},{"columns":["name","at"],"unique":false},{"columns":["stream","version"],"unique":true}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_deliveries', 1, '{"name":"_plinth_deliveries","columns":[{"name":"id","kind":"text"},{"name":"subscription","kind":"text"},{"name":"event","kind":"text"},{"name":"stream","kind":"text"},{"name":"version","kind":"integer"},{"name":"attempts","kind":"integer"},{"name":"due_at","kind":"datetime"},{"name":"error","kind":"text"}],"indexes":[{"columns":["subscription","due_at"],"unique":false},{"columns":["stream","subscription","version"],"unique":false},{"columns":["event"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_secrets', 1, '{"name":"_plinth_secrets","columns":[{"name":"id","kind":"text"},{"name":"kind","kind":"text"},{"name":"subject","kind":"text"},{"name":"expires_at","kind":"datetime"}],"indexes":[{"columns":["subject"],"unique":false},{"columns":["expires_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_logins', 1, '{"name":"_plinth_logins","columns":[{"name":"id","kind":"text"},{"name":"user","kind":"text"},{"name":"expires_at","kind":"datetime"}],"indexes":[{"columns":["user"],"unique":false},{"columns":["expires_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_refresh_tokens', 1, '{"name":"_plinth_refresh_tokens","columns":[{"name":"id","kind":"text"},{"name":"used_at","kind":"datetime"},{"name":"expires_at","kind":"datetime"}],"indexes":[{"columns":["expires_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_revocations', 1, '{"name":"_plinth_revocations","columns":[{"name":"id","kind":"text"},{"name":"sequence","kind":"integer"},{"name":"key","kind":"text"},{"name":"expires_at","kind":"datetime"}],"indexes":[{"columns":["sequence"],"unique":false},{"columns":["expires_at"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('_plinth_renames', 1, '{"name":"_plinth_renames","columns":[{"name":"id","kind":"text"},{"name":"table","kind":"text"},{"name":"from","kind":"text"},{"name":"to","kind":"text"},{"name":"origin","kind":"text"},{"name":"place","kind":"text"},{"name":"at","kind":"datetime"}],"indexes":[]}');
INSERT INTO public._plinth_schema VALUES ('lines', 1, '{"name":"lines","notes":{"object":"lines"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"order","kind":"text","rules":{"type":"master_detail","required":true,"schema":{"type":"string"},"settings":{"reference_to":"orders","multiple":false}}},{"name":"count","kind":"integer","rules":{"type":"integer","required":false,"schema":{"type":"integer"},"settings":{}},"notes":{"formerly":"quantity"}},{"name":"price","kind":"decimal","scale":2,"rules":{"type":"currency","required":false,"schema":{"type":"number"},"settings":{"scale":2}}},{"name":"amount","kind":"decimal","scale":2,"rules":{"type":"formula","required":false,"schema":{"type":"number"},"settings":{"expression":"count * price","data_type":"currency","scale":2},"reads":"614eea6ac1850699"}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}},{"name":"_project","kind":"text"}],"indexes":[{"columns":["order"],"unique":false}],"perProject":true}');
INSERT INTO public._plinth_schema VALUES ('orders', 1, '{"name":"orders","notes":{"object":"orders"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"number","kind":"text","rules":{"type":"autonumber","required":false,"schema":{"type":"string"},"settings":{"format":"O-{000}"}}},{"name":"title","kind":"text","rules":{"type":"text","required":false,"schema":{"type":"string"},"settings":{}}},{"name":"tags","kind":"list","rules":{"type":"multiselect","required":false,"schema":{"type":"array","items":{"type":"string","enum":["red","green"]}},"settings":{"multiple":true}}},{"name":"placed","kind":"datetime","rules":{"type":"datetime","required":false,"schema":{"type":"string","format":"date-time"},"settings":{}}},{"name":"due","kind":"date","rules":{"type":"date","required":false,"schema":{"type":"string","format":"date"},"settings":{}}},{"name":"at","kind":"time","rules":{"type":"time","required":false,"schema":{"type":"string","pattern":"^\\d\\d:\\d\\d(:\\d\\d)?$"},"settings":{}}},{"name":"is_paid","kind":"boolean","rules":{"type":"boolean","required":false,"schema":{"type":"boolean"},"settings":{}}},{"name":"weight","kind":"float","rules":{"type":"number","required":false,"schema":{"type":"number"},"settings":{}}},{"name":"extra","kind":"json","rules":{"type":"json","required":false,"schema":{},"settings":{}}},{"name":"scan","kind":"json","rules":{"type":"file","required":false,"schema":{"type":"object","properties":{"id":{"type":["string","null"]},"name":{"type":["string","null"]},"size":{"type":["integer","null"]},"type":{"type":["string","null"]},"url":{"type":["string","null"]}},"additionalProperties":false},"settings":{}}},{"name":"buyers","kind":"list","rules":{"type":"lookup","required":false,"schema":{"type":"array","items":{"type":"string"}},"settings":{"reference_to":"users","multiple":true}}},{"name":"total","kind":"decimal","scale":2,"rules":{"type":"summary","required":false,"schema":{"type":"number"},"settings":{"summary_object":"lines","summary_type":"sum","summary_field":"amount","scale":2,"via":"order"},"reads":"b4fd309f75d18dc5"}},{"name":"_tally_total","kind":"text","rules":{"type":"summary","required":false,"schema":{"type":"number"},"settings":{"summary_object":"lines","summary_type":"sum","summary_field":"amount","scale":2,"via":"order"},"reads":"b4fd309f75d18dc5"}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}},{"name":"_search","kind":"text","rules":{"type":"finding_aid","made":["title"]}},{"name":"_project","kind":"text"}],"indexes":[{"columns":["number"],"unique":true},{"columns":["title"],"unique":true},{"columns":["buyers"],"unique":false},{"columns":["_search"],"unique":false,"fullText":true}],"perProject":true}');
INSERT INTO public._plinth_schema VALUES ('plans', 1, '{"name":"plans","notes":{"object":"plans"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"name","kind":"text","rules":{"type":"text","required":false,"schema":{"type":"string"},"settings":{}}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}}],"indexes":[]}');
INSERT INTO public._plinth_schema VALUES ('system_developer_keys', 1, '{"name":"system_developer_keys","notes":{"object":"system_developer_keys"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"name","kind":"text","rules":{"type":"text","required":false,"schema":{"type":"string","maxLength":255},"settings":{"max_length":255}}},{"name":"owner","kind":"text","rules":{"type":"lookup","required":true,"schema":{"type":"string"},"settings":{"reference_to":"system_users","multiple":false}}},{"name":"key_prefix","kind":"text","rules":{"type":"text","required":true,"schema":{"type":"string"},"settings":{}}},{"name":"scopes","kind":"json","rules":{"type":"json","required":false,"schema":{},"settings":{}}},{"name":"status","kind":"text","rules":{"type":"select","required":true,"schema":{"type":"string","enum":["active","revoked"]},"settings":{"multiple":false}}},{"name":"expires_at","kind":"datetime","rules":{"type":"datetime","required":false,"schema":{"type":"string","format":"date-time"},"settings":{}}},{"name":"last_used_at","kind":"datetime","rules":{"type":"datetime","required":false,"schema":{"type":"string","format":"date-time"},"settings":{}}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}}],"indexes":[{"columns":["owner"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('system_invitations', 1, '{"name":"system_invitations","notes":{"object":"system_invitations"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"email","kind":"text","folded":true,"rules":{"type":"email","required":false,"schema":{"type":"string"},"settings":{}}},{"name":"roles","kind":"json","rules":{"type":"json","required":false,"schema":{},"settings":{}}},{"name":"key_prefix","kind":"text","rules":{"type":"text","required":true,"schema":{"type":"string"},"settings":{}}},{"name":"max_uses","kind":"integer","rules":{"type":"integer","required":true,"schema":{"type":"integer","minimum":1,"maximum":1000},"settings":{"min":1,"max":1000}}},{"name":"uses","kind":"integer","rules":{"type":"integer","required":true,"schema":{"type":"integer"},"settings":{}}},{"name":"used_by","kind":"list","rules":{"type":"lookup","required":false,"schema":{"type":"array","items":{"type":"string"}},"settings":{"reference_to":"system_users","multiple":true}}},{"name":"expires_at","kind":"datetime","rules":{"type":"datetime","required":true,"schema":{"type":"string","format":"date-time"},"settings":{}}},{"name":"project_id","kind":"text","rules":{"type":"lookup","required":false,"schema":{"type":"string"},"settings":{"reference_to":"system_projects","multiple":false}}},{"name":"status","kind":"text","rules":{"type":"select","required":true,"schema":{"type":"string","enum":["active","used","revoked"]},"settings":{"multiple":false}}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}}],"indexes":[{"columns":["created_by"],"unique":false},{"columns":["used_by"],"unique":false},{"columns":["project_id"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('system_projects', 1, '{"name":"system_projects","notes":{"object":"system_projects"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"name","kind":"text","rules":{"type":"text","required":true,"schema":{"type":"string","maxLength":255},"settings":{"max_length":255}}},{"name":"description","kind":"text","rules":{"type":"textarea","required":false,"schema":{"type":"string","maxLength":2000},"settings":{"max_length":2000}}},{"name":"owner","kind":"text","rules":{"type":"lookup","required":true,"schema":{"type":"string"},"settings":{"reference_to":"system_users","multiple":false}}},{"name":"key_prefix","kind":"text","rules":{"type":"text","required":false,"schema":{"type":"string"},"settings":{}}},{"name":"status","kind":"text","rules":{"type":"select","required":true,"schema":{"type":"string","enum":["active","suspended"]},"settings":{"multiple":false}}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}}],"indexes":[{"columns":["owner"],"unique":false}]}');
INSERT INTO public._plinth_schema VALUES ('system_users', 1, '{"name":"system_users","notes":{"object":"system_users"},"columns":[{"name":"id","kind":"text","rules":{}},{"name":"email","kind":"text","folded":true,"rules":{"type":"email","required":true,"schema":{"type":"string"},"settings":{}}},{"name":"full_name","kind":"text","rules":{"type":"text","required":false,"schema":{"type":"string","maxLength":255},"settings":{"max_length":255}}},{"name":"phone","kind":"text","rules":{"type":"phone","required":false,"schema":{"type":"string"},"settings":{}}},{"name":"password_hash","kind":"text","rules":{"type":"password","required":false,"schema":{"type":"string","writeOnly":true},"settings":{}}},{"name":"role","kind":"text","rules":{"type":"select","required":true,"schema":{"type":"string","enum":["platform_operator","developer","end_user"]},"settings":{"multiple":false}}},{"name":"roles","kind":"json","rules":{"type":"json","required":false,"schema":{},"settings":{}}},{"name":"status","kind":"text","rules":{"type":"select","required":true,"schema":{"type":"string","enum":["pending","active","deactivated"]},"settings":{"multiple":false}}},{"name":"is_active","kind":"boolean","rules":{"type":"formula","required":false,"schema":{"type":"boolean"},"settings":{"expression":"status == \"active\"","data_type":"boolean"},"reads":"a15a04ce9d2dc9d2"}},{"name":"project_id","kind":"text","rules":{"type":"lookup","required":false,"schema":{"type":"string"},"settings":{"reference_to":"system_projects","multiple":false}}},{"name":"last_login_at","kind":"datetime","rules":{"type":"datetime","required":false,"schema":{"type":"string","format":"date-time"},"settings":{}}},{"name":"created_at","kind":"datetime","rules":{}},{"name":"updated_at","kind":"datetime","rules":{}},{"name":"created_by","kind":"text","rules":{}},{"name":"updated_by","kind":"text","rules":{}},{"name":"_version","kind":"integer","rules":{}},{"name":"_unique_pbapipxzzf2f","kind":"text","rules":{"type":"unique","definition":"1Z_eD7oU5jHRjP-lwAAQ86Z6lVpyfk5rv_ynfTlcKiQ","reads":"483cb9221110ad20"}}],"indexes":[{"columns":["project_id"],"unique":false},{"columns":["email","project_id"],"unique":true},{"columns":["_unique_pbapipxzzf2f"],"unique":true}]}');
INSERT INTO public._plinth_secrets VALUES ('3560f65a2b30dd11c24671fa67e9e7ca9613cecbc8c03589e97435e7d9c5bd6c', 'developer_key', '01a293d8-473f-7d5f-800b-df2549410131', NULL);
INSERT INTO public._plinth_secrets VALUES ('b02f0ddbe7d9386788e1b915bc6bf0131da69af4eb9f24006733f6ffba3eea5a', 'invitation', '01a293d8-47b4-73a1-b2a6-c38de7481dd2', '2027-01-21 14:25:54.613+00');
INSERT INTO public._plinth_secrets VALUES ('f8adbdb9adaea6b7a35cb83d21cdefba499df72210206b0fdf1d292d877962e8', 'api_key', '01a293d8-473d-7f2b-8628-c0623cd2f882', NULL);
INSERT INTO public._plinth_seeds VALUES ('plans/free');
INSERT INTO public._plinth_seeds VALUES ('plans/gone');
INSERT INTO public._plinth_trash VALUES ('01a293d8-487b-7362-8dbb-36951ae5d0ff', 'orders', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'binned', '2026-12-20 14:25:54.811+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-487b-7362-8dbb-36951ae5d0ff', '{"id":"binned","number":"O-002","title":"Unpaid","tags":null,"placed":null,"due":null,"at":null,"is_paid":null,"weight":null,"extra":null,"scan":null,"buyers":null,"total":15,"_tally_total":"1 15","created_at":"2026-12-20T14:25:54.765Z","updated_at":"2026-12-20T14:25:54.765Z","created_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","updated_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","_version":1,"_project":"01a293d8-473d-7f2b-8628-c0623cd2f882"}', '{"id":null,"number":"autonumber","title":"text","tags":"multiselect","placed":"datetime","due":"date","at":"time","is_paid":"boolean","weight":"number","extra":"json","scan":"file","buyers":"lookup","total":"summary","_tally_total":"summary","created_at":null,"updated_at":null,"created_by":null,"updated_by":null,"_version":null,"_project":null}', '[]');
INSERT INTO public._plinth_trash VALUES ('01a293d8-487c-7a2b-a247-764dd9477625', 'lines', '01a293d8-473d-7f2b-8628-c0623cd2f882', '01a293d8-484d-7c56-a794-f53e1c8cf7a4', '2026-12-20 14:25:54.812+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-487b-7362-8dbb-36951ae5d0ff', '{"id":"01a293d8-484d-7c56-a794-f53e1c8cf7a4","order":"binned","count":3,"price":5,"amount":15,"created_at":"2026-12-20T14:25:54.765Z","updated_at":"2026-12-20T14:25:54.765Z","created_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","updated_by":"01a293d8-4735-7da7-99a3-9b1e955829ab","_version":1,"_project":"01a293d8-473d-7f2b-8628-c0623cd2f882"}', '{"id":null,"order":"master_detail","count":"integer","price":"currency","amount":"formula","created_at":null,"updated_at":null,"created_by":null,"updated_by":null,"_version":null,"_project":null}', '[]');
INSERT INTO public.lines VALUES ('01a293d8-480c-7065-96c0-fd273cd2f049', 'first', 1, 0.1, 0.1, '2026-12-20 14:25:54.7+00', '2026-12-20 14:25:54.7+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1, '01a293d8-473d-7f2b-8628-c0623cd2f882');
INSERT INTO public.lines VALUES ('01a293d8-480c-7065-96c0-fd283222a881', 'first', 2, 0.1, 0.2, '2026-12-20 14:25:54.7+00', '2026-12-20 14:25:54.7+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1, '01a293d8-473d-7f2b-8628-c0623cd2f882');
INSERT INTO public.orders VALUES ('first', 'O-001', 'Grüße aus Köln 你好', '{red,green}', '2026-03-01 08:30:00.125+00', '2026-03-25', '09:30:00', true, 0.3333333333333333, '{"z":[1,null],"a":"text"}', '{"id":"9a20a092-f358-4bb1-b834-42136ff8cb8c","name":"scan.txt","size":20,"type":"text/plain","url":"/api/files/9a20a092-f358-4bb1-b834-42136ff8cb8c"}', '{01a293d8-4735-7da7-99a3-9b1e955829ab,01a293d8-47a9-7771-96c3-d93a09904bad}', 0.3, '2 0.3', '2026-12-20 14:25:54.699+00', '2026-12-20 14:25:54.744+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 2, 'gruße aus koln 你好 好', '01a293d8-473d-7f2b-8628-c0623cd2f882');
INSERT INTO public.plans VALUES ('O-001', NULL, '2026-12-20 14:25:54.734+00', '2026-12-20 14:25:54.734+00', 'subscription:note-order', 'subscription:note-order', 1);
INSERT INTO public.plans VALUES ('free', 'Free', '2026-12-20 14:25:54.305+00', '2026-12-20 14:25:54.305+00', NULL, NULL, 1);
INSERT INTO public.system_developer_keys VALUES ('01a293d8-473f-7d5f-800b-df2549410131', 'First key', '01a293d8-4735-7da7-99a3-9b1e955829ab', 'dk_K-Dch...', NULL, 'active', NULL, NULL, '2026-12-20 14:25:54.495+00', '2026-12-20 14:25:54.495+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1);
INSERT INTO public.system_invitations VALUES ('01a293d8-47b4-73a1-b2a6-c38de7481dd2', NULL, '["buyer"]', 'inv_Q5MB...', 1, 0, '{}', '2026-12-22 14:25:54.611+00', '01a293d8-473d-7f2b-8628-c0623cd2f882', 'active', '2026-12-20 14:25:54.612+00', '2026-12-20 14:25:54.612+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1);
INSERT INTO public.system_projects VALUES ('01a293d8-473d-7f2b-8628-c0623cd2f882', 'First project', NULL, '01a293d8-4735-7da7-99a3-9b1e955829ab', 'ak_HHWV9...', 'active', '2026-12-20 14:25:54.493+00', '2026-12-20 14:25:54.493+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1);
INSERT INTO public.system_users VALUES ('01a293d8-4735-7da7-99a3-9b1e955829ab', 'developer@example.test', NULL, NULL, '$2b$04$9K6vILMCruVb7Jfa/2nQWukkOMKGzLypIuEpB16agkQp.3odFMrDW', 'developer', '[]', 'active', true, NULL, '2026-12-20 14:25:54.525+00', '2026-12-20 14:25:54.485+00', '2026-12-20 14:25:54.485+00', NULL, NULL, 1, 'SUPlxFAknZQwysAma2hSNgz6RtZpdYQgh_Uk6JOP7EQ');
INSERT INTO public.system_users VALUES ('01a293d8-47a9-7771-96c3-d93a09904bad', 'member@example.test', NULL, NULL, '$2b$04$dUFaoii4nz1SdrRGbUMSy.rMe5z9hqMlTZim8AmqO8YfXs7Fyh/.S', 'end_user', '["buyer"]', 'active', true, '01a293d8-473d-7f2b-8628-c0623cd2f882', NULL, '2026-12-20 14:25:54.601+00', '2026-12-20 14:25:54.601+00', '01a293d8-4735-7da7-99a3-9b1e955829ab', '01a293d8-4735-7da7-99a3-9b1e955829ab', 1, NULL);
ALTER TABLE ONLY public._plinth_answers
    ADD CONSTRAINT _plinth_answers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_audit
    ADD CONSTRAINT _plinth_audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_counters
    ADD CONSTRAINT _plinth_counters_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_deliveries
    ADD CONSTRAINT _plinth_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_events
    ADD CONSTRAINT _plinth_events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_files
    ADD CONSTRAINT _plinth_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_logins
    ADD CONSTRAINT _plinth_logins_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_migrations
    ADD CONSTRAINT _plinth_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_refresh_tokens
    ADD CONSTRAINT _plinth_refresh_tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_renames
    ADD CONSTRAINT _plinth_renames_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_revocations
    ADD CONSTRAINT _plinth_revocations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_schema
    ADD CONSTRAINT _plinth_schema_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_secrets
    ADD CONSTRAINT _plinth_secrets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_seeds
    ADD CONSTRAINT _plinth_seeds_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._plinth_trash
    ADD CONSTRAINT _plinth_trash_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lines
    ADD CONSTRAINT lines_pkey PRIMARY KEY (_project, id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (_project, id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT plans_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.system_developer_keys
    ADD CONSTRAINT system_developer_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.system_invitations
    ADD CONSTRAINT system_invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.system_projects
    ADD CONSTRAINT system_projects_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.system_users
    ADD CONSTRAINT system_users_pkey PRIMARY KEY (id);
CREATE INDEX _plinth_answers_expires_at_075d4b5cb1 ON public._plinth_answers USING btree (expires_at NULLS FIRST, id);
CREATE INDEX _plinth_audit_object_record_at_eec08b55a1 ON public._plinth_audit USING btree (object NULLS FIRST, record NULLS FIRST, at NULLS FIRST, id);
CREATE INDEX _plinth_deliveries_event_8415db7aab ON public._plinth_deliveries USING btree (event NULLS FIRST, id);
CREATE INDEX _plinth_deliveries_stream_subscription_version_18e7f64564 ON public._plinth_deliveries USING btree (stream NULLS FIRST, subscription NULLS FIRST, version NULLS FIRST, id);
CREATE INDEX _plinth_deliveries_subscription_due_at_f48bced6ea ON public._plinth_deliveries USING btree (subscription NULLS FIRST, due_at NULLS FIRST, id);
CREATE INDEX _plinth_events_at_6d0a1a00a6 ON public._plinth_events USING btree (at NULLS FIRST, id);
CREATE INDEX _plinth_events_name_at_87ab8acbb9 ON public._plinth_events USING btree (name NULLS FIRST, at NULLS FIRST, id);
CREATE UNIQUE INDEX _plinth_events_stream_version_f8fb0fcac8 ON public._plinth_events USING btree (stream NULLS FIRST, version NULLS FIRST);
CREATE INDEX _plinth_files_check_at_37428bba2a ON public._plinth_files USING btree (check_at NULLS FIRST, id);
CREATE INDEX _plinth_logins_expires_at_84d79cdcab ON public._plinth_logins USING btree (expires_at NULLS FIRST, id);
CREATE INDEX _plinth_logins_user_1c390d16a6 ON public._plinth_logins USING btree ("user" NULLS FIRST, id);
CREATE INDEX _plinth_refresh_tokens_expires_at_d308baf31e ON public._plinth_refresh_tokens USING btree (expires_at NULLS FIRST, id);
CREATE INDEX _plinth_revocations_expires_at_66cc64466b ON public._plinth_revocations USING btree (expires_at NULLS FIRST, id);
CREATE INDEX _plinth_revocations_sequence_9ba14923b8 ON public._plinth_revocations USING btree (sequence NULLS FIRST, id);
CREATE INDEX _plinth_secrets_expires_at_e547f8f320 ON public._plinth_secrets USING btree (expires_at NULLS FIRST, id);
CREATE INDEX _plinth_secrets_subject_ebfb6bb1a6 ON public._plinth_secrets USING btree (subject NULLS FIRST, id);
CREATE INDEX _plinth_trash_group_161dfdfeb2 ON public._plinth_trash USING btree ("group" NULLS FIRST, id);
CREATE INDEX _plinth_trash_object_project_at_03826f145b ON public._plinth_trash USING btree (object NULLS FIRST, project NULLS FIRST, at NULLS FIRST, id);
CREATE INDEX _plinth_trash_object_record_b5b728e08b ON public._plinth_trash USING btree (object NULLS FIRST, record NULLS FIRST, id);
CREATE INDEX lines_order_17360631eb ON public.lines USING btree (_project, "order" NULLS FIRST, id);
CREATE INDEX orders__search_f53d0b073f ON public.orders USING gin (array_to_tsvector(string_to_array(_search, ' '::text)));
CREATE INDEX orders_buyers_166bda252c ON public.orders USING gin (buyers);
CREATE UNIQUE INDEX orders_number_446b6712d4 ON public.orders USING btree (_project, number NULLS FIRST);
CREATE UNIQUE INDEX orders_title_fcfab75c8a ON public.orders USING btree (_project, title NULLS FIRST);
CREATE INDEX system_developer_keys_owner_665725649c ON public.system_developer_keys USING btree (owner NULLS FIRST, id);
CREATE INDEX system_invitations_created_by_a77205ad50 ON public.system_invitations USING btree (created_by NULLS FIRST, id);
CREATE INDEX system_invitations_project_id_6b610976fc ON public.system_invitations USING btree (project_id NULLS FIRST, id);
CREATE INDEX system_invitations_used_by_07c4d8ef15 ON public.system_invitations USING gin (used_by);
CREATE INDEX system_projects_owner_4beb33017d ON public.system_projects USING btree (owner NULLS FIRST, id);
CREATE UNIQUE INDEX system_users__unique_pbapipxzzf2f_e8cd59d942 ON public.system_users USING btree (_unique_pbapipxzzf2f NULLS FIRST);
CREATE UNIQUE INDEX system_users_email_project_id_a25f9aa7da ON public.system_users USING btree (email NULLS FIRST, project_id NULLS FIRST);
CREATE INDEX system_users_project_id_cc30dcfd09 ON public.system_users USING btree (project_id NULLS FIRST, id);
