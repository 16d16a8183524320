export default {
  // With relative links, the pages also work behind a proxy that adds a path.
  base: "./",
};
