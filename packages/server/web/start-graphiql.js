const url = location.pathname;
const fetcher = GraphiQL.createFetcher({
  url,
  subscriptionUrl: location.origin.replace("http", "ws") + url,
});

ReactDOM.createRoot(document.getElementById("app")).render(
  React.createElement(GraphiQL, {
    fetcher,
    defaultEditorToolsVisibility: "headers",
    defaultQuery:
      '# The schema is what you may use. Put a credential under Headers, such as\n# {"Authorization": "Bearer …"}, and then fetch the schema again.\n\n{\n  _metadata\n}\n',
  }),
);
