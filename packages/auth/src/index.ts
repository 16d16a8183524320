export { createAuthentication } from "./authentication.ts";
export { Directory } from "./data/directory.ts";
export { FACTS } from "./data/facts.ts";
export { accounts } from "./feature.ts";
export { encryptAnew } from "./mfa/factor.ts";
export { resetMfa } from "./mfa/index.ts";
export { createUser } from "./operations/admin.ts";
export { issueSetupToken } from "./operations/setup.ts";
export { createServices, type ServiceOptions, type Services } from "./services.ts";
